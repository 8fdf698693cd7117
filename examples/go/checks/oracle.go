package main

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"log"
	"maps"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
)

// A place is where a name starts. Lines and columns count from 0, and columns count bytes.
type place struct {
	file         string
	line, column int
}

// builtIn is where the universe and package unsafe are declared.
var builtIn place

func (p place) String() string { return fmt.Sprintf("%s:%d:%d", p.file, p.line+1, p.column+1) }

func comparePlaces(a, b place) int {
	return cmp.Or(cmp.Compare(a.file, b.file), a.line-b.line, a.column-b.column)
}

// A name is one word of the program, as go/types sees it.
type name struct {
	text     string
	kind     string // "field", "method" or "other"
	declared place
}

// A module is what go/types says of the packages that were asked for, with their tests.
type module struct {
	folder             string
	packages           []*listed // those that build
	uses, declarations map[place]name
}

// listed is a package as go list describes it.
type listed struct {
	ImportPath, Dir, ForTest string
	GoFiles, Deps            []string
	ImportMap                map[string]string
	DepOnly                  bool
	Error                    *struct{ Err string }
}

type importer func(path string) (*types.Package, error)

func (f importer) Import(path string) (*types.Package, error) { return f(path) }

func goList(folder string, arguments ...string) (all []*listed) {
	fields := "-json=ImportPath,Dir,ForTest,GoFiles,Deps,ImportMap,DepOnly,Error"
	list := exec.Command("go", append([]string{"list", "-e", "-test", fields}, arguments...)...)
	list.Dir = folder
	for decoder := json.NewDecoder(bytes.NewReader(must(list.Output()))); decoder.More(); {
		all = append(all, new(listed))
		check(decoder.Decode(all[len(all)-1]))
	}
	return all
}

// load type-checks from source, so nothing is compiled. A package with errors is named and left out.
func load(folder string, patterns []string) *module {
	m := &module{folder: folder, uses: map[place]name{}, declarations: map[place]name{}}
	files, parsed := token.NewFileSet(), map[string]*ast.File{}
	checked := map[string]*types.Package{"unsafe": types.Unsafe}
	for _, p := range goList(folder, append([]string{"-deps"}, patterns...)...) {
		if p.ImportPath == "unsafe" || strings.HasSuffix(p.ImportPath, ".test") || len(p.GoFiles) == 0 {
			continue
		}
		p.Dir = must(filepath.EvalSymlinks(p.Dir))
		var trees []*ast.File
		var failure error
		for _, file := range p.GoFiles {
			if file = filepath.Join(p.Dir, file); parsed[file] == nil {
				tree, err := parser.ParseFile(files, file, nil, parser.SkipObjectResolution)
				parsed[file], failure = tree, cmp.Or(failure, err)
			}
			trees = append(trees, parsed[file])
		}
		path, _, _ := strings.Cut(p.ImportPath, " ")
		// A dependency is listed again for each test that changes something below it.
		isWanted := !p.DepOnly && (p.ForTest == "" || p.ForTest == strings.TrimSuffix(path, "_test") || p.ForTest == path)
		config := types.Config{
			IgnoreFuncBodies: !isWanted,
			Sizes:            types.SizesFor("gc", runtime.GOARCH),
			Error:            func(err error) { failure = cmp.Or(failure, err) },
			Importer: importer(func(path string) (*types.Package, error) {
				if found := checked[cmp.Or(p.ImportMap[path], path)]; found != nil {
					return found, nil
				}
				return nil, fmt.Errorf("%s is missing", path)
			}),
		}
		info := &types.Info{Uses: map[*ast.Ident]types.Object{}, Defs: map[*ast.Ident]types.Object{}}
		checked[p.ImportPath], _ = config.Check(path, files, trees, info)
		if isWanted && failure != nil {
			log.Printf("left out, since it does not build: %s: %v", p.ImportPath, failure)
		} else if isWanted {
			m.packages = append(m.packages, p)
			record(m.uses, files, info.Uses)
			record(m.declarations, files, info.Defs)
		}
	}
	if len(m.uses) == 0 {
		log.Fatal("no package builds")
	}
	return m
}

func record(names map[place]name, files *token.FileSet, objects map[*ast.Ident]types.Object) {
	at := func(pos token.Pos) place {
		if !pos.IsValid() {
			return builtIn
		}
		position := files.PositionFor(pos, false)
		return place{position.Filename, position.Line - 1, position.Column - 1}
	}
	for word, object := range objects {
		if object == nil || word.Name == "_" || word.Name == "." {
			continue
		}
		kind := "other"
		if field, ok := object.(*types.Var); ok && field.IsField() {
			kind = "field"
		} else if function, ok := object.(*types.Func); ok && function.Signature().Recv() != nil {
			kind = "method"
		}
		names[at(word.Pos())] = name{word.Name, kind, at(object.Pos())}
	}
}

func inOrder(names map[place]name) []place {
	return slices.SortedFunc(maps.Keys(names), comparePlaces)
}
