package container

import (
	"archive/zip"
	"errors"
	"path"
	"slices"
	"strings"
	"unicode/utf8"

	"graunt/engine/internal/read/format/charset"
	"graunt/engine/internal/read/grid"
)

// Names of the files that come with data and describe them. A name is compared in lower case and
// without its punctuation.
var (
	companionParts = []string{
		"metadat", "metadon", "readme", "lisezmoi", "liesmich", "leesmij", "leeme", "leggimi",
		"codebook", "datadictionary", "dataproperties", "tableinfos", "footnotes",
	}
	companionNames = []string{
		"meta", "license", "licence", "copyright", "citation", "notes", "changelog", "manifest", "thumbs", "desktop",
	}
	companionTypes = []string{".md", ".rtf", ".r", ".py", ".do", ".sas", ".sps", ".log", ".css", ".js", ".yml", ".yaml"}
)

// memberPath is a member's name in UTF-8, with forward slashes.
func memberPath(file *zip.File) string {
	name := file.Name
	if !utf8.ValidString(name) {
		name = string(charset.Western.Append(nil, []byte(name)))
	}
	return strings.TrimPrefix(strings.ReplaceAll(name, `\`, "/"), "/")
}

// dataFiles leaves out folders and the litter of operating systems, and also metadata and
// documents unless there is nothing else.
func dataFiles(files []*zip.File) []*zip.File {
	var data, companions []*zip.File
	for _, file := range files {
		name := memberPath(file)
		base := strings.ToLower(path.Base(name))
		switch {
		case strings.HasSuffix(name, "/"), strings.Contains(name, "__MACOSX/"),
			strings.HasPrefix(base, "."), strings.HasPrefix(base, "~$"):
		case isCompanion(base):
			companions = append(companions, file)
		default:
			data = append(data, file)
		}
	}
	if len(data) == 0 {
		return companions
	}
	return data
}

func isCompanion(base string) bool {
	extension := path.Ext(base)
	stem := strings.NewReplacer("_", "", "-", "", " ", "", "é", "e").Replace(strings.TrimSuffix(base, extension))
	return slices.Contains(companionTypes, extension) || slices.Contains(companionNames, stem) ||
		slices.ContainsFunc(companionParts, func(part string) bool { return strings.Contains(stem, part) })
}

// isDocument knows the files that describe the data when they come with a CSV or a workbook.
func isDocument(name string) bool {
	return slices.Contains([]string{".json", ".html", ".htm", ".xml", ".doc", ".odt"}, strings.ToLower(path.Ext(name)))
}

func isTable(member *source) bool {
	return slices.Contains([]string{".csv", ".tsv", ".xlsx", ".xls", ".ods", ".px"}, strings.ToLower(path.Ext(member.name)))
}

// listMembers gives the sheets of a zip's files. Those that are not tables are passed over, unless
// none is one.
func (j *job) listMembers(s *source, files []*zip.File) ([]*page, error) {
	members, err := j.members(s, files)
	if err != nil {
		return nil, err
	}
	var pages []*page
	var firstRefusal error
	hasTable := slices.ContainsFunc(members, isTable)
	for _, member := range members {
		if hasTable && isDocument(member.name) {
			continue
		}
		found, err := j.list(member)
		if _, passed := errors.AsType[notTableError](err); passed {
			if firstRefusal == nil {
				firstRefusal = err
			}
			continue
		}
		if err != nil {
			return nil, err
		}
		for _, p := range found {
			if len(members) > 1 && !strings.HasPrefix(member.name, p.name) {
				p.name = member.name + ": " + p.name
			}
		}
		if pages = append(pages, found...); len(pages) > grid.MaxSheets {
			return nil, s.origin.TooManySheets()
		}
	}
	switch {
	case len(pages) > 0:
		return pages, nil
	case firstRefusal != nil:
		return nil, firstRefusal
	}
	return nil, notTableError{s.origin.Refuse(0, "the archive is empty. Download or save it again."), s}
}

// members makes sources of a zip's files, so that their sizes are all charged before any is read.
// Files of the same name are told apart by their folders.
func (j *job) members(s *source, files []*zip.File) ([]*source, error) {
	uses := map[string]int{}
	members := make([]*source, len(files))
	for i, file := range files {
		var err error
		if members[i], err = j.member(s, s.origin.Within(memberPath(file)), file); err != nil {
			return nil, err
		}
		uses[members[i].name]++
	}
	for i, member := range members {
		if uses[member.name] > 1 {
			member.name = memberPath(files[i])
		}
	}
	return members, nil
}
