// Package manual holds the README and the pages that it leads to against the repository.
package manual

import (
	"fmt"
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"

	"graunt/engine"
)

var (
	repository = os.DirFS("../..")

	fenced      = regexp.MustCompile("(?s)```.*?```")
	link        = regexp.MustCompile(`\]\(([^)#\s]*)(?:#([^)\s]*))?\)`)
	heading     = regexp.MustCompile(`(?m)^#+ (.+)$`)
	punctuation = regexp.MustCompile(`[^\pL\pN _-]`)
	// sourcePath matches a path from the root, in a command or in backticks.
	sourcePath    = regexp.MustCompile("(?:`| \\./)((?:engine|site|wasm|internal)/[\\w/.-]*\\w)")
	goTest        = regexp.MustCompile("go test [^`\n]*")
	testedPackage = regexp.MustCompile(` \./(\S+)`)
	testName      = regexp.MustCompile(`-run (\w+)`)
)

func read(t *testing.T, name string) string {
	t.Helper()
	content, err := fs.ReadFile(repository, name)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

// pages returns the text of every page, by its path.
func pages(t *testing.T) map[string]string {
	t.Helper()
	texts := map[string]string{}
	for _, pattern := range []string{"*.md", "engine/*.md", "docs/*.md", "docs/*/*.md"} {
		names, err := fs.Glob(repository, pattern)
		if err != nil || len(names) == 0 {
			t.Fatalf("no page matches %s: %v", pattern, err)
		}
		for _, name := range names {
			texts[name] = read(t, name)
		}
	}
	return texts
}

// anchors gives each heading's anchor, as GitHub makes it.
func anchors(text string) (found []string) {
	for _, match := range heading.FindAllStringSubmatch(fenced.ReplaceAllString(text, ""), -1) {
		found = append(found, strings.ReplaceAll(punctuation.ReplaceAllString(strings.ToLower(match[1]), ""), " ", "-"))
	}
	return found
}

func TestLinksResolveAndTheReadmeListsEveryPage(t *testing.T) {
	texts, listed := pages(t), []string{"README.md"}
	for name, text := range texts {
		for _, match := range link.FindAllStringSubmatch(fenced.ReplaceAllString(text, ""), -1) {
			target, anchor := name, match[2]
			if strings.Contains(match[1], "://") {
				continue
			}
			if match[1] != "" {
				target = path.Join(path.Dir(name), match[1])
			}
			if _, err := fs.Stat(repository, target); err != nil {
				t.Errorf("%s links to %s, which is not in the repository", name, target)
			} else if anchor != "" && !slices.Contains(anchors(texts[target]), anchor) {
				t.Errorf("%s links to %s#%s, which has no such heading", name, target, anchor)
			}
			if name == "README.md" {
				listed = append(listed, target)
			}
		}
	}
	for name := range texts {
		if !slices.Contains(listed, name) {
			t.Errorf("README.md has no link to %s", name)
		}
	}
}

func TestPathsAreInTheRepository(t *testing.T) {
	for name, text := range pages(t) {
		if strings.Contains(text, "../shared") {
			t.Errorf("%s sends its reader to ../shared, which a clone lacks", name)
		}
		for _, match := range sourcePath.FindAllStringSubmatch(text, -1) {
			if _, err := fs.Stat(repository, strings.TrimSuffix(match[1], "/NAME")); err != nil {
				t.Errorf("%s names %s, which is not in the repository", name, match[1])
			}
		}
	}
}

// A figure's command that names no test would pass, and print nothing.
func TestCommandsNameTestsThatExist(t *testing.T) {
	checked := 0
	for name, text := range pages(t) {
		for _, command := range goTest.FindAllString(text, -1) {
			folder, wanted := testedPackage.FindStringSubmatch(command), testName.FindStringSubmatch(command)
			if folder == nil || wanted == nil {
				continue
			}
			checked++
			files, _ := fs.Glob(repository, folder[1]+"/*_test.go") // A bad pattern finds none.
			declaration := regexp.MustCompile(`func Test\w*` + wanted[1])
			if !slices.ContainsFunc(files, func(file string) bool { return declaration.MatchString(read(t, file)) }) {
				t.Errorf("%s: %q runs no test", name, command)
			}
		}
	}
	if checked == 0 {
		t.Error("the manual names no test")
	}
}

func TestTheVersionIsTheSameEverywhere(t *testing.T) {
	if !strings.HasPrefix(engine.Changes, "# New in Graunt "+engine.Version+"\n") {
		t.Errorf("engine/CHANGES.md is not headed by version %s", engine.Version)
	}
	if !strings.Contains(read(t, "CITATION.cff"), "\nversion: "+engine.Version+"\n") {
		t.Errorf("CITATION.cff does not give version %s", engine.Version)
	}
}

func TestTheChangesNameEveryFormerDefault(t *testing.T) {
	checked := 0
	for _, method := range engine.Methods() {
		for _, option := range method.Options {
			if option.Formerly == nil {
				continue
			}
			checked++
			if setting := fmt.Sprint(option.Name, "=", option.Formerly); !strings.Contains(engine.Changes, setting) {
				t.Errorf("engine/CHANGES.md lacks %s, the former default of %s", setting, method.Name)
			}
		}
	}
	if checked == 0 {
		t.Error("no option has a former default")
	}
}
