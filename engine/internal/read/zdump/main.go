package main

import (
	"context"
	"fmt"
	"graunt/engine/internal/read/container"
	"os"
	"strconv"
	"strings"
)

func main() {
	data, _ := os.ReadFile(os.Args[1])
	b, err := container.Read(context.Background(), os.Args[1], data, nil)
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(strings.Join(b.Names(), " ¦ "))
	n, _ := strconv.Atoi(os.Args[2])
	w, _ := strconv.Atoi(os.Args[3])
	for i, name := range b.Names() {
		ok := len(os.Args) == 4
		for _, a := range os.Args[4:] {
			ok = ok || a == name
		}
		if !ok {
			continue
		}
		s, err := b.Sheet(context.Background(), i, nil)
		if err != nil {
			fmt.Println(err)
			continue
		}
		fmt.Println("--", name, s.Rows(), s.Columns(), "merged", len(s.Merged))
		for r := 0; r < s.Rows(); r++ {
			if r >= n && r < s.Rows()-3 || s.Width(r) == 0 {
				continue
			}
			var c []string
			for k := 0; k < s.Width(r); k++ {
				if k >= w && k < s.Width(r)-2 {
					continue
				}
				t := []rune(s.Cell(r, k))
				m := 40
				if s.Width(r) == 1 {
					m = 110
				}
				c = append(c, strings.ReplaceAll(string(t[:min(m, len(t))]), "\n", "\\n"))
			}
			fmt.Println(s.Line(r), strings.Join(c, "|"))
		}
	}
}
