// Command graunt runs the excess-deaths engine on files, for scripts and tests.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"time"

	"graunt/engine"
)

// interrupted is the status that shells give a program stopped by Ctrl-C.
const interrupted = 130

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	// A second interrupt ends the program at once, and so does a wait for work that cannot be stopped, such as reading a pipe.
	context.AfterFunc(ctx, func() {
		stop()
		time.Sleep(time.Second)
		os.Exit(interrupted)
	})
	os.Exit(execute(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}

// execute runs one command line and returns its exit status.
func execute(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	var text strings.Builder
	c := newConsole(stdin, stderr)
	err := dispatch(ctx, args, c, &text)
	c.clearProgress()
	if _, writeErr := io.WriteString(stdout, text.String()); err == nil {
		err = writeErr
	}
	if errors.Is(err, context.Canceled) {
		_, _ = fmt.Fprintln(stderr, "graunt: stopped before the end")
		return interrupted
	}
	if err != nil {
		_, _ = fmt.Fprintln(stderr, "graunt:", printable(err.Error()))
		return 1
	}
	return 0
}

func dispatch(ctx context.Context, args []string, c *console, out *strings.Builder) error {
	if len(args) == 0 {
		return errors.New("give a command: run, inspect, export or example. See graunt --help")
	}
	commands := map[string]func(context.Context, arguments, *strings.Builder) error{
		"run": run, "inspect": inspect, "export": export, "example": example,
	}
	name := args[0]
	if name == "help" || name == "--help" || name == "-help" || name == "-h" {
		return help(args[1:], out)
	}
	if name == "--version" || name == "version" {
		fmt.Fprintln(out, "graunt", engine.Version)
		return nil
	}
	if name == "changes" {
		out.WriteString(engine.Changes)
		return nil
	}
	if commands[name] == nil {
		return fmt.Errorf("there is no command %q. Use run, inspect, export or example, or see graunt --help", name)
	}
	parsed, err := parseArguments(args[1:])
	if errors.Is(err, flag.ErrHelp) {
		return help(parsed.methodName(), out)
	}
	if err != nil {
		return fmt.Errorf("%w. See graunt --help", err)
	}
	parsed.console = c
	return commands[name](ctx, parsed, out)
}
