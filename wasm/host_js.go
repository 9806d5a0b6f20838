package main

import (
	"github.com/hack-pad/safejs"

	"graunt/engine"
	"graunt/wasm/internal/bridge"
)

// host is the worker's side of the bridge: Host in site/src/shim/worker/main.ts.
// Nothing can be said to a host that fails, so its errors end the program, which the worker reports.
type host struct{ object safejs.Value }

// listen hands the worker the function through which it makes calls.
func listen(server *bridge.Server) error {
	object, err := safejs.Global().Get("grauntHost")
	if err != nil {
		return err
	}
	worker := host{object}
	serve, err := safejs.FuncOf(func(_ safejs.Value, args []safejs.Value) any {
		call := bridge.Call{Name: must(args[0].String()), JSON: []byte(must(args[1].String())), Contents: copyIn(args[2])}
		// A callback from JavaScript must not block, and the engine is free to.
		go func() { worker.reply(server.Serve(call, worker.progress)) }()
		return nil
	})
	if err != nil {
		return err
	}
	_, err = object.Call("ready", serve)
	return err
}

func (h host) progress(progress engine.Progress) {
	followCollector()
	must(h.object.Call("progress", progress.Stage, progress.Done))
}

func (h host) reply(reply bridge.Reply) {
	followCollector()
	switch reply.Outcome {
	case bridge.Answered:
		must(h.object.Call("answered", reply.Text, copyOut(&reply)))
	case bridge.Divided:
		must(h.object.Call("divided", reply.Text))
	case bridge.Refused:
		must(h.object.Call("refused", reply.Text))
	case bridge.Crashed:
		must(h.object.Call("crashed", reply.Text))
	}
}

// copyIn reads a list of Uint8Arrays.
func copyIn(list safejs.Value) [][]byte {
	contents := make([][]byte, must(list.Length()))
	for i := range contents {
		array := must(list.Index(i))
		size := must(array.Length())
		expectFile(size)
		contents[i] = make([]byte, size)
		must(safejs.CopyBytesToGo(contents[i], array))
	}
	return contents
}

// copyOut returns a reply's output, or its numbers, as one Uint8Array.
func copyOut(reply *bridge.Reply) safejs.Value {
	array := must(must(safejs.Global().Get("Uint8Array")).New(len(reply.Output) + reply.Numbers.Size()))
	must(safejs.CopyBytesToJS(array, reply.Output))
	for offset, chunk := range reply.Numbers.Chunks() {
		must(safejs.CopyBytesToJS(must(array.Call("subarray", offset)), chunk))
	}
	return array
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
