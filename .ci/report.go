// Command report prints the outcome of "go test -json" as go test would, and
// fails if any test failed or was skipped.
package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"strings"
)

type test struct{ Package, Test string }

type event struct {
	test
	Action, Output string
}

func main() {
	log.SetFlags(0)
	unfinished := map[test][]string{} // The output so far of each running test.
	counts := map[string]int{}
	for decoder := json.NewDecoder(os.Stdin); ; {
		var e event
		if err := decoder.Decode(&e); errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			log.Fatal(err)
		}
		switch {
		case e.Test == "":
			fmt.Print(strings.TrimPrefix(e.Output, "PASS\n"))
		case e.Action == "output":
			unfinished[e.test] = append(unfinished[e.test], e.Output)
		case e.Action == "pass", e.Action == "fail", e.Action == "skip":
			if counts[e.Action]++; e.Action != "pass" {
				fmt.Print(strings.Join(unfinished[e.test], ""))
			}
			delete(unfinished, e.test)
		}
	}
	for _, output := range unfinished { // A crash or a time-out cut these short.
		fmt.Print(strings.Join(output, ""))
	}
	fmt.Printf("%d passed, %d failed, %d skipped\n", counts["pass"], counts["fail"], counts["skip"])
	if counts["fail"]+counts["skip"] > 0 {
		os.Exit(1)
	}
}
