package container

import (
	"archive/zip"
	"bytes"
	"cmp"
	"io"
	"strings"

	"graunt/engine/internal/pattern"

	"graunt/engine/internal/read/format/charset"
	"graunt/engine/internal/read/format/csv"
	"graunt/engine/internal/read/format/html"
	"graunt/engine/internal/read/format/json"
	"graunt/engine/internal/read/format/ods"
	"graunt/engine/internal/read/format/px"
	"graunt/engine/internal/read/format/xls"
	"graunt/engine/internal/read/format/xmlss"
	"graunt/engine/internal/read/grid"
)

// streamed is a format of text that has all its tables in one stream.
type streamed struct {
	name string
	read func(grid.Origin, io.Reader) ([]*Sheet, error)
	// without is the advice for a file of this format that has no table.
	without string
}

var (
	markup       = pattern.Lazy(`(?is)^<(?:!doctype|!--|\?xml|(?:html|head|body|table|meta|div|style|script|link|title|center|font|form|span|h\d|p|b|br|tr|workbook)[\s>/])`)
	webPage      = pattern.Lazy(`(?i)<(?:!doctype html|html|table|body)[\s>]`)
	jsonText     = pattern.Lazy(`^(?:\{\s*["}]|\[\s*[\[{"\]])`)
	wrappedJSON  = pattern.Lazy(`^(?://|/\*|\x60{3})[^\n]*\n\s*(?:\{\s*"|\[\s*[\[{])`)
	jsonLines    = pattern.Lazy(`^\{[^\n]*\}[ \t\r]*\n\s*\{`)
	namedCharset = pattern.Lazy(`(?i)(?:codepage\s*=\s*"|<meta[^>]*charset\s*=\s*["']?|<\?xml[^>]*encoding\s*=\s*["'])([\w-]+)`)
)

// streamedFormat recognises a text by its start. It returns nil for what may be delimited text.
func streamedFormat(start string) *streamed {
	switch {
	case start == "":
	case start[0] == '<' && markup().MatchString(start):
		return markupFormat(start)
	case (start[0] == '{' || start[0] == '[') && jsonText().MatchString(start):
		read := func(origin grid.Origin, text io.Reader) ([]*Sheet, error) {
			return json.Read(origin, text, jsonLines().MatchString(start))
		}
		return &streamed{"JSON", read, "this JSON has neither a list of records nor a JSON-stat dataset." + findTable}
	case (start[0] == '/' || start[0] == '`') && wrappedJSON().MatchString(start):
		return &streamed{name: "JSON", read: func(origin grid.Origin, _ io.Reader) ([]*Sheet, error) {
			return nil, origin.Refuse(1, "this line is a comment or a fence, which JSON does not allow. Remove it, and any like it.")
		}}
	case strings.Contains(start, "=") && px.Is(start):
		read := func(origin grid.Origin, text io.Reader) ([]*Sheet, error) {
			sheet, err := px.Read(origin, text)
			return []*Sheet{sheet}, err
		}
		return &streamed{name: "PC-Axis", read: read}
	}
	return nil
}

func markupFormat(start string) *streamed {
	switch isPage := webPage().MatchString(start); {
	case strings.Contains(start, "<office:document"):
		return &streamed{name: "flat ods workbook", read: ods.Read}
	case strings.Contains(start, xmlss.Namespace) && strings.Contains(start, "Workbook") && !strings.Contains(strings.ToLower(start), "<html"):
		return &streamed{name: "XML workbook", read: xmlss.Read}
	case strings.HasPrefix(start, "<?xml") && !isPage:
		return &streamed{without: "this is XML of a kind that cannot be read here." + findTable}
	}
	return &streamed{"HTML", html.Read, "this is a web page (HTML) with no table in it." + findTable}
}

func (j *job) listText(s *source, head []byte) ([]*page, error) {
	decoded, _ := charset.Unmistakable(bytes.NewReader(head), head)
	text, _ := io.ReadAll(decoded) // The decoder replaces what it cannot read, and never fails.
	if advice := recognise(s.name, head, strings.TrimPrefix(string(text), "\ufeff")); advice != "" {
		return nil, notTableError{s.origin.Refuse(0, "%s", advice), s}
	}
	if format := streamedFormat(strings.TrimLeft(string(text), "\ufeff \t\r\n")); format != nil {
		return j.listStreamed(s, head, format)
	}
	load := func() (*Sheet, error) {
		reader, err := j.openToParse(s, grid.MaxRows, true)
		if err != nil {
			return nil, err
		}
		reader, wide := charset.Unmistakable(reader, head)
		sheet, encoding, err := csv.Read(s.origin, reader)
		if err != nil {
			return nil, err
		}
		sheet.Format = describe(cmp.Or(wide, encoding), separatorNames[sheet.Separator])
		return sheet, nil
	}
	return []*page{{name: s.name, format: s.format, load: load}}, nil
}

var separatorNames = map[byte]string{
	0: "one column", ',': "commas", ';': "semicolons", '\t': "tabs", '|': "pipes", ' ': "spaces",
}

func (j *job) listStreamed(s *source, head []byte, format *streamed) ([]*page, error) {
	var sheets []*Sheet
	if format.read != nil {
		reader, err := j.openToParse(s, grid.MaxBytes, true)
		if err != nil {
			return nil, err
		}
		var named *charset.Charset
		reader, wide := charset.Unmistakable(reader, head)
		if match := namedCharset().FindSubmatch(head); match != nil && wide == "" {
			named = charset.Named(string(match[1]))
		}
		if reader, err = charset.NewReader(reader, named); err != nil {
			return nil, err
		}
		if sheets, err = format.read(s.origin, reader); err != nil {
			return nil, err
		}
	}
	if len(sheets) == 0 {
		return nil, notTableError{s.origin.Refuse(0, "%s", format.without), s}
	}
	if len(sheets) == 1 && !strings.HasSuffix(format.name, "workbook") {
		sheets[0].Name = s.name
	}
	return j.loadedPages(s, sheets, format.name)
}

func (j *job) listOpenDocument(s *source, content *zip.File) ([]*page, error) {
	part, err := j.member(s, s.origin, content)
	if err != nil {
		return nil, err
	}
	reader, err := j.openPart(part, true)
	if err != nil {
		return nil, err
	}
	sheets, err := ods.Read(s.origin, reader)
	if err != nil {
		return nil, err
	}
	return j.loadedPages(s, sheets, "ods workbook")
}

func (j *job) listOldWorkbook(s *source) ([]*page, error) {
	data, err := j.whole(s)
	if err != nil {
		return nil, err
	}
	if err := j.charge(s, int64(len(data))); err != nil {
		return nil, err
	}
	workbook, err := xls.Open(s.origin, data)
	if err != nil {
		return nil, notTableError{err, s}
	}
	return j.workbookPages(s, workbook, "xls workbook"), nil
}

// workbook reads each sheet when it is asked for.
type workbook interface {
	Names() []string
	Sheet(index int) (*Sheet, error)
}

func (j *job) workbookPages(s *source, w workbook, format string) []*page {
	var pages []*page
	for i, name := range w.Names() {
		load := func() (*Sheet, error) {
			if err := j.hold(s.origin); err != nil {
				return nil, err
			}
			sheet, err := w.Sheet(i)
			if err != nil {
				return nil, err
			}
			return sheet, j.hold(s.origin, sheet)
		}
		pages = append(pages, &page{name: name, format: describe(s.format, format), load: load})
	}
	return pages
}

func (j *job) loadedPages(s *source, sheets []*Sheet, format string) ([]*page, error) {
	var pages []*page
	for _, sheet := range sheets {
		pages = append(pages, &page{name: sheet.Name, format: describe(s.format, format), load: func() (*Sheet, error) { return sheet, nil }})
	}
	return pages, j.hold(s.origin, sheets...)
}
