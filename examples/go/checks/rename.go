package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"go/token"
	"maps"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// A renaming is one that the server accepted.
type renaming struct {
	at       place
	old, new string
	words    []place
}

// rename draws fields, methods and other names in turn, and gives each a fresh name that is exported
// if the old one was. It wants 85% to be accepted, and all of those to compile, with their tests.
func rename(m *module) bool {
	random, kinds := rand.New(rand.NewPCG(*seed, 0)), []string{"field", "method", "other"}
	places, pools := inOrder(m.declarations), map[string][]place{}
	random.Shuffle(len(places), func(i, j int) { places[i], places[j] = places[j], places[i] })
	for _, at := range places {
		pools[m.declarations[at].kind] = append(pools[m.declarations[at].kind], at)
	}

	s := start(m.folder, exec.Command(*program, "lsp"))
	var accepted []renaming
	tried, refused := 0, 0
	for _, kind := range kinds {
		drawn, before := pools[kind][:min(len(pools[kind]), *count/len(kinds))], len(accepted)
		for _, at := range drawn {
			tried++
			r := renaming{at: at, old: m.declarations[at].text, new: fmt.Sprint("renamed", tried)}
			if token.IsExported(r.old) {
				r.new = fmt.Sprint("Renamed", tried)
			}
			parameters := at.parameters()
			parameters["newName"] = r.new
			answer := s.call("textDocument/rename", parameters)
			if answer.Error != nil {
				if refused++; refused <= *shown {
					fmt.Printf("%v: refused for %s: %s\n", at, r.old, answer.Error.Message)
				}
				continue
			}
			for uri, edits := range decode[struct{ Changes map[string][]location }](answer).Changes {
				for _, edit := range edits {
					r.words = append(r.words, place{fileOf(uri), edit.Range.Start.Line, edit.Range.Start.Character})
				}
			}
			if !slices.Contains(r.words, at) {
				check(fmt.Errorf("%v: the rename of %s does not change it", at, r.old))
			}
			accepted = append(accepted, r)
		}
		fmt.Printf("%s: %d of %d accepted\n", kind, len(accepted)-before, len(drawn))
	}
	s.stop()

	broken := m.broken(accepted)
	fmt.Printf("%d renames: %d accepted (%.1f%%), %d break the build\n",
		tried, len(accepted), percent(len(accepted), tried), broken)
	return broken == 0 && percent(len(accepted), tried) >= 85
}

// broken counts the renamings that do not compile. Since each has a name of its own, none can mend
// another. So they are compiled together, and halved only if that fails.
func (m *module) broken(all []renaming) int {
	var batch, later []renaming
	words := map[place]renaming{}
	for _, r := range all {
		if slices.ContainsFunc(r.words, func(word place) bool { return words[word].new != "" }) {
			later = append(later, r)
			continue
		}
		batch = append(batch, r)
		for _, word := range r.words {
			words[word] = r
		}
	}
	if len(batch) == 0 {
		return 0
	}
	failure, count := m.compile(words), m.broken(later)
	if failure == "" {
		return count
	} else if len(batch) == 1 {
		fmt.Printf("%v: renaming %s breaks the build:\n%s\n", batch[0].at, batch[0].old, failure)
		return count + 1
	}
	return count + m.broken(batch[:len(batch)/2]) + m.broken(batch[len(batch)/2:])
}

// compile gives the compiler's first complaint about the packages that the edits can affect. It shows
// the edited files to the go command through an overlay.
func (m *module) compile(words map[place]renaming) string {
	scratch := must(os.MkdirTemp("", "renames"))
	defer os.RemoveAll(scratch)
	texts := map[string][][]byte{}
	for _, at := range slices.Backward(slices.SortedFunc(maps.Keys(words), comparePlaces)) {
		if texts[at.file] == nil {
			texts[at.file] = bytes.SplitAfter(must(os.ReadFile(at.file)), []byte("\n"))
		}
		r, line := words[at], texts[at.file][at.line]
		rest, isThere := bytes.CutPrefix(line[at.column:], []byte(r.old))
		if !isThere {
			return fmt.Sprintf("%v is not %s", at, r.old)
		}
		texts[at.file][at.line] = slices.Concat(line[:at.column], []byte(r.new), rest)
	}
	replaced, edited := map[string]string{}, map[string]bool{}
	for file, lines := range texts {
		replaced[file] = filepath.Join(scratch, fmt.Sprint(len(replaced), ".go"))
		check(os.WriteFile(replaced[file], bytes.Join(lines, nil), 0o600))
		edited[filepath.Dir(file)] = true
	}
	overlay := filepath.Join(scratch, "overlay.json")
	check(os.WriteFile(overlay, must(json.Marshal(object{"Replace": replaced})), 0o600))

	// Unlike go build, go list -export also compiles tests. It links nothing.
	arguments, isEdited := []string{"-export", "-gcflags=all=-N -l", "-overlay", overlay, "-deps"}, map[string]bool{}
	builds := map[string]bool{}
	for _, p := range m.packages {
		path, _, _ := strings.Cut(p.ImportPath, " ")
		isEdited[p.ImportPath], builds[p.ImportPath] = edited[p.Dir], true
		if edited[p.Dir] || slices.ContainsFunc(p.Deps, func(it string) bool { return isEdited[it] }) {
			if p.ForTest != "" {
				path = p.ForTest
			}
			arguments = append(arguments, path)
		}
	}
	for _, p := range goList(m.folder, arguments...) {
		if p.Error != nil && (builds[p.ImportPath] || edited[p.Dir]) {
			return p.Error.Err
		}
	}
	return ""
}
