// Command checks compares the language server with Go's own tools, on any module.
//
//	checks agree  [flags] FOLDER [PACKAGES]  asks for the definition of every name, beside go/types
//	checks rename [flags] FOLDER [PACKAGES]  renames at random, and compiles the result
//	checks speed  [flags]                    times it beside gopls, in the standard library
//
// FOLDER holds a go.mod, and PACKAGES are patterns for go list, by default "./...".
// No file in FOLDER is changed. The exit code is 1 if agree or rename misses its target.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
)

var (
	program = flag.String("server", "scopetab-go", "the `program` to check")
	count   = flag.Int("count", 300, "how many renames to try")
	seed    = flag.Uint64("seed", 1, "decides which names are renamed")
	shown   = flag.Int("show", 20, "how many disagreements or refusals to print")
	runs    = flag.Int("runs", 3, "how many times speed starts each server")
)

func main() {
	log.SetFlags(0)
	const usage = "usage: checks agree|rename [flags] FOLDER [PACKAGES], or checks speed [flags]"
	if len(os.Args) < 2 {
		log.Fatal(usage)
	}
	check(flag.CommandLine.Parse(os.Args[2:]))
	check(os.Setenv("CGO_ENABLED", "0"))
	*program = must(filepath.Abs(must(exec.LookPath(*program))))
	if os.Args[1] == "speed" {
		speed()
		return
	}
	run := map[string]func(*module) bool{"agree": agree, "rename": rename}[os.Args[1]]
	if run == nil || flag.NArg() == 0 {
		log.Fatal(usage)
	}
	patterns := flag.Args()[1:]
	if len(patterns) == 0 {
		patterns = []string{"./..."}
	}
	folder := must(filepath.EvalSymlinks(must(filepath.Abs(flag.Arg(0)))))
	if !run(load(folder, patterns)) {
		fmt.Println("FAILED")
		os.Exit(1)
	}
}

func check(err error) {
	if exit, ok := err.(*exec.ExitError); ok {
		log.Fatalf("%v\n%s", err, exit.Stderr)
	} else if err != nil {
		log.Fatal(err)
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}

func percent(part, whole int) float64 {
	return 100 * float64(part) / float64(max(whole, 1))
}
