package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"net/textproto"
	"net/url"
	"os"
	"os/exec"
	"strconv"
	"sync"
)

type object = map[string]any

// A server is a running language server. Columns count bytes if it agrees to that.
type server struct {
	process *exec.Cmd
	input   io.WriteCloser
	writing sync.Mutex
	replies chan reply
	lastID  int
}

type reply struct {
	ID     json.RawMessage
	Method string
	Result json.RawMessage
	Error  *struct{ Message string }
}

type position struct{ Line, Character int }

type location struct {
	URI   string
	Range struct{ Start, End position }
}

func uriOf(file string) string { return (&url.URL{Scheme: "file", Path: file}).String() }

func fileOf(uri string) string { return must(url.Parse(uri)).Path }

func (p place) parameters() object {
	return object{
		"textDocument": object{"uri": uriOf(p.file)},
		"position":     object{"line": p.line, "character": p.column},
	}
}

func start(folder string, process *exec.Cmd) *server {
	process.Dir, process.Stderr = folder, os.Stderr
	s := &server{process: process, input: must(process.StdinPipe()), replies: make(chan reply, 64)}
	go s.read(bufio.NewReader(must(process.StdoutPipe())))
	check(process.Start())
	s.call("initialize", object{
		"rootUri":          uriOf(folder),
		"workspaceFolders": []object{{"uri": uriOf(folder), "name": "module"}},
		"capabilities":     object{"general": object{"positionEncodings": []string{"utf-8"}}},
	})
	s.notify("initialized", object{})
	return s
}

func (s *server) read(output *bufio.Reader) {
	defer close(s.replies)
	for {
		header, err := textproto.NewReader(output).ReadMIMEHeader()
		if err != nil {
			return
		}
		body := make([]byte, must(strconv.Atoi(header.Get("Content-Length"))))
		must(io.ReadFull(output, body))
		var message reply
		check(json.Unmarshal(body, &message))
		if message.Method == "" {
			s.replies <- message
		} else if message.ID != nil {
			go s.write(object{"id": message.ID, "result": nil})
		}
	}
}

func (s *server) write(message object) {
	message["jsonrpc"] = "2.0"
	body := must(json.Marshal(message))
	s.writing.Lock()
	defer s.writing.Unlock()
	must(fmt.Fprintf(s.input, "Content-Length: %d\r\n\r\n%s", len(body), body))
}

func (s *server) notify(method string, parameters object) {
	s.write(object{"method": method, "params": parameters})
}

// ask sends a request and does not wait. Our server replies in order.
func (s *server) ask(method string, parameters object) {
	s.lastID++
	s.write(object{"id": s.lastID, "method": method, "params": parameters})
}

func (s *server) next() reply {
	answer, isRunning := <-s.replies
	if !isRunning {
		check(fmt.Errorf("%s stopped", s.process.Path))
	}
	return answer
}

func (s *server) call(method string, parameters object) reply {
	s.ask(method, parameters)
	return s.next()
}

func (s *server) stop() {
	s.call("shutdown", nil)
	s.notify("exit", nil)
	_ = s.process.Wait() // Its exit code is not what is being checked.
}

func decode[T any](answer reply) (result T) {
	if answer.Error != nil {
		check(fmt.Errorf("the server failed: %s", answer.Error.Message))
	}
	check(json.Unmarshal(answer.Result, &result))
	return result
}
