package json

import (
	"cmp"
	"slices"

	"github.com/go-json-experiment/json/jsontext"
)

// node is a value in memory, with its members in the file's order.
type node struct {
	kind  jsontext.Kind
	text  string
	keys  []string
	items []node
}

// get returns an object's member, or the zero node.
func (n node) get(key string) node {
	if at := slices.Index(n.keys, key); at >= 0 {
		return n.items[at]
	}
	return node{}
}

func (n node) isRecords() bool { return n.kind == '[' && len(n.items) > 0 && n.items[0].kind == '{' }

// byKey indexes the members of a large object.
func (n node) byKey() map[string]node {
	members := make(map[string]node, len(n.keys))
	for i, key := range n.keys {
		members[key] = n.items[i]
	}
	return members
}

func (n node) texts() []string {
	texts := make([]string, len(n.items))
	for i, item := range n.items {
		texts[i] = item.text
	}
	return texts
}

// headers reads a list of columns, each a name or an object that has one.
func (n node) headers() []string {
	headers := n.texts()
	for i, item := range n.items {
		headers[i] = cmp.Or(item.text, item.get("text").text, item.get("name").text, item.get("label").text, item.get("code").text)
	}
	return headers
}

// readTree reads the next value into a node, whose memory it uses again.
func (r *reader) readTree(n *node) error {
	const overhead = 128
	n.kind, n.text, n.items = r.decoder.PeekKind(), "", n.items[:0]
	known := n.keys
	n.keys = n.keys[:0]
	if r.held += overhead; r.held > maxTree || r.decoder.StackDepth() > maxDepth {
		return errTooLarge
	}
	if n.kind != '{' && n.kind != '[' {
		text, err := r.scalar()
		n.text, r.held = string(text), r.held+len(text)
		return err
	}
	closer := jsontext.Kind(']')
	if n.kind == '{' {
		closer = '}'
	}
	return r.within(closer, func() error {
		at := len(n.items)
		if n.kind == '{' {
			key, err := r.scalar()
			if err != nil {
				return err
			}
			if r.held += len(key); at < len(known) && known[at] == string(key) {
				n.keys = append(n.keys, known[at]) // Records repeat their keys.
			} else {
				n.keys = append(n.keys, string(key))
			}
		}
		n.items = slices.Grow(n.items, 1)[:at+1]
		return r.readTree(&n.items[at])
	})
}
