package main

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"strings"
)

// agree wants 99.8% of the uses to lead where go/types says, at most 0.02% to lead elsewhere, and
// no finding in a package that builds.
func agree(m *module) bool {
	s, places := start(m.folder, exec.Command(*program, "lsp")), inOrder(m.uses)
	go func() {
		for _, at := range places {
			s.ask("textDocument/definition", at.parameters())
		}
	}()
	var wrong, unanswered, members int
	for _, at := range places {
		use, found := m.uses[at], decode[[]location](s.next())
		if use.kind != "other" {
			members++
		}
		if len(found) == 1 && placeOf(found[0]) == use.declared {
			continue
		} else if len(found) == 0 {
			if unanswered++; unanswered <= *shown {
				fmt.Printf("%v: %s is unanswered\n", at, use.text)
			}
		} else if wrong++; wrong <= *shown {
			fmt.Printf("%v: %s leads to %v, and not to %v\n", at, use.text, placeOf(found[0]), use.declared)
		}
	}
	s.stop()

	all, findings := len(places), falseFindings(m)
	right := all - wrong - unanswered
	fmt.Printf("%d uses, %d of them of fields and methods\n", all, members)
	fmt.Printf("%d agree (%.4f%%), %d are wrong (%.4f%%), %d are unanswered; %d false findings\n",
		right, percent(right, all), wrong, percent(wrong, all), unanswered, findings)
	return percent(right, all) >= 99.8 && percent(wrong, all) <= 0.02 && findings == 0
}

func placeOf(at location) place {
	file := fileOf(at.URI)
	if strings.Contains(file, "(universe)") || strings.Contains(file, "(unsafe)") {
		return builtIn
	}
	return place{file, at.Range.Start.Line, at.Range.Start.Character}
}

func falseFindings(m *module) (count int) {
	builds := map[string]bool{}
	for _, p := range m.packages {
		for _, file := range p.GoFiles {
			builds[filepath.Join(p.Dir, file)] = true
		}
	}
	command := exec.Command(*program, "check", "--format", "short", m.folder)
	output, err := command.CombinedOutput()
	const foundErrors = 65
	if command.ProcessState.ExitCode() != foundErrors && err != nil {
		check(fmt.Errorf("%w\n%s", err, output))
	}
	for line := range strings.Lines(string(output)) {
		if file, _, _ := strings.Cut(line, ".go:"); builds[must(filepath.Abs(file+".go"))] {
			if count++; count <= *shown {
				fmt.Print(line)
			}
		}
	}
	return count
}
