// Driver reads a state, a window and two samples from each line, and prints
// the state that each of the compiled machines goes to.
package main

import (
	"bufio"
	"fmt"
	"os"

	"github.com/tristl/tristl/observer/internal/machine"
)

func main() {
	for lines := bufio.NewScanner(os.Stdin); lines.Scan(); {
		var (
			s    machine.State
			w    machine.Window
			p, q bool
		)
		if _, err := fmt.Sscan(lines.Text(), &s.Clock, &s.Verdict, &w.A, &w.B, &p, &q); err != nil {
			panic(err)
		}
		for _, next := range []machine.State{machine.Eventually(s, w, p), machine.Always(s, w, p), machine.Until(s, w, p, q)} {
			fmt.Printf("%d %d\n", next.Clock, next.Verdict)
		}
	}
}
