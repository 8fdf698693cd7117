package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// speed opens the whole standard library in each server, and prints the median of each measure.
func speed() {
	goroot := strings.TrimSpace(string(must(exec.Command("go", "env", "GOROOT").Output())))
	folder := must(filepath.EvalSymlinks(filepath.Join(goroot, "src")))
	rows := []string{
		"cold start to all references of bytes.Buffer.Truncate, s",
		"peak memory for that, MiB",
		"an edit in bytes/buffer.go, then completion after a dot, ms",
		"the same in net/http/server.go, ms",
	}
	var figures [2][4][]float64
	for range *runs {
		var references [2][]place
		for which, command := range []*exec.Cmd{exec.Command(*program, "lsp"), exec.Command("gopls")} {
			cache := must(os.MkdirTemp("", "gopls"))
			command.Env = append(os.Environ(), "GOPLSCACHE="+cache)
			var measured [4]float64
			references[which], measured = measure(folder, command)
			check(os.RemoveAll(cache))
			for row, figure := range measured {
				figures[which][row] = append(figures[which][row], figure)
			}
		}
		if !slices.Equal(references[0], references[1]) {
			check(fmt.Errorf("the references differ:\nours  %v\ngopls %v", references[0], references[1]))
		}
	}
	fmt.Println("| work | ours | gopls | ratio |\n| --- | --- | --- | --- |")
	for row, title := range rows {
		ours, theirs := median(figures[0][row]), median(figures[1][row])
		fmt.Printf("| %s | %.1f | %.1f | %.2f |\n", title, ours, theirs, ours/theirs)
	}
}

func measure(folder string, command *exec.Cmd) (references []place, figures [4]float64) {
	began := time.Now()
	s, buffer := start(folder, command), filepath.Join(folder, "bytes", "buffer.go")
	parameters := s.open(buffer, "func (b *Buffer) Truncate").parameters()
	parameters["context"] = object{"includeDeclaration": true}
	for _, found := range decode[[]location](s.call("textDocument/references", parameters)) {
		references = append(references, placeOf(found))
	}
	figures[0], figures[1] = time.Since(began).Seconds(), peakMebibytes(command.Process.Pid)
	figures[2] = s.typing(s.open(buffer, "func (b *Buffer) WriteString("), "b.", "Truncate")
	server := filepath.Join(folder, "net", "http", "server.go")
	figures[3] = s.typing(s.open(server, "func (c *conn) serve("), "c.server.", "Shutdown")
	s.stop()
	slices.SortFunc(references, comparePlaces)
	return references, figures
}

// open opens a file, and gives the place where start ends, on the line that begins with it.
func (s *server) open(file, start string) place {
	text := string(must(os.ReadFile(file)))
	document := object{"uri": uriOf(file), "languageId": "go", "version": 0, "text": text}
	s.notify("textDocument/didOpen", object{"textDocument": document})
	above, _, _ := strings.Cut(text, "\n"+start)
	return place{file, strings.Count(above, "\n") + 1, len(start) - 1}
}

// typing writes a new line at the top of a function, and asks for completions at its end, 21 times.
// It pauses between them as a person would, so that no server is timed while it catches up.
func (s *server) typing(function place, operand, expected string) float64 {
	var times []float64
	for version := 1; version <= 21; version++ {
		time.Sleep(300 * time.Millisecond)
		typed := fmt.Sprintf("\t_ = %d; %s", version, operand)
		span := object{
			"start": object{"line": function.line + 1, "character": 0},
			"end":   object{"line": function.line + min(version, 2), "character": 0},
		}
		began := time.Now()
		s.notify("textDocument/didChange", object{
			"textDocument":   object{"uri": uriOf(function.file), "version": version},
			"contentChanges": []object{{"range": span, "text": typed + "\n"}},
		})
		answer := s.call("textDocument/completion", place{function.file, function.line + 1, len(typed)}.parameters())
		times = append(times, time.Since(began).Seconds()*1000)
		if !strings.Contains(string(answer.Result), `"label":"`+expected+`"`) {
			check(fmt.Errorf("%s does not offer %s after %s", s.process.Path, expected, operand))
		}
	}
	return median(times)
}

// peakMebibytes needs Linux.
func peakMebibytes(process int) (kibibytes float64) {
	_, peak, _ := strings.Cut(string(must(os.ReadFile(fmt.Sprintf("/proc/%d/status", process)))), "VmHWM:")
	must(fmt.Sscan(peak, &kibibytes))
	return kibibytes / 1024
}

func median(values []float64) float64 {
	return slices.Sorted(slices.Values(values))[len(values)/2]
}
