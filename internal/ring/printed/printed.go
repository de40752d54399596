// Package printed prints an answer's polynomials, and keeps each beside its text.
//
// The exported answers hold polynomials as strings. LaTeX, scripts, pictures and the page need their terms, and look
// them up in the answer's Book. A caller of the library asks for no book, and pays for none.
package printed

import (
	"math/big"
	"sync"

	"github.com/tropos/tropos/internal/ring/poly"
	"github.com/tropos/tropos/internal/run/task"
)

// Polynomial has its terms in the order in which they are printed.
type Polynomial struct {
	poly.Q
	Names []string
	// Quotients is nil, or has a further factor for each term.
	Quotients []Quotient
}

// Book holds the polynomials that one task has printed. It is safe for concurrent use.
type Book struct {
	mutex sync.Mutex
	// A polynomial modulo a prime gets its rational coefficients only if it is looked up.
	entries map[string]func() Polynomial
}

// Carrier is embedded, under a private name, in the options and the answers. So it adds nothing to the exported API.
type Carrier struct{ book *Book }

func (c *Carrier) carrier() *Carrier { return c }

// Holder is anything that embeds a Carrier.
type Holder interface{ carrier() *Carrier }

// Keep makes the answer to a question with these options carry a book.
func Keep(options Holder) { options.carrier().book = &Book{entries: map[string]func() Polynomial{}} }

// Of returns an answer's book, or nil.
func Of(answer Holder) *Book { return answer.carrier().book }

// Open makes tk print into the book that its options have asked for, if any.
func Open(tk *task.Task, options Carrier) { tk.Attached = options }

// By returns what the answer of tk carries.
func By(tk *task.Task) Carrier {
	carrier, _ := tk.Attached.(Carrier)
	return carrier
}

// Format is poly.Format for an answer. Neither p nor names may change afterwards.
func Format(tk *task.Task, p poly.Q, names []string) string {
	return By(tk).book.add(poly.Format(p, names), func() Polynomial { return Polynomial{Q: p, Names: names} })
}

// FormatModular is the same for poly.FormatModular.
func FormatModular(tk *task.Task, p poly.P, prime uint64, names []string) string {
	return By(tk).book.add(poly.FormatModular(p, prime, names), func() Polynomial {
		q := poly.Q{Vars: p.Vars, Exps: p.Exps, Coefs: make([]*big.Rat, p.Len())}
		for i, c := range p.Coefs {
			nearest := int64(c)
			if uint64(c) > prime/2 {
				nearest -= int64(prime)
			}
			q.Coefs[i] = new(big.Rat).SetInt64(nearest)
		}
		return Polynomial{Q: q, Names: names}
	})
}

func (b *Book) add(text string, entry func() Polynomial) string {
	if b != nil {
		b.mutex.Lock()
		defer b.mutex.Unlock()
		b.entries[text] = entry
	}
	return text
}

// Find returns the polynomial that was printed as text. Every book knows 0 and 1.
func (b *Book) Find(text string) (f Polynomial, found bool) {
	switch {
	case text == "0":
		return f, true
	case text == "1":
		f.Append(nil, big.NewRat(1, 1))
		return f, true
	case b == nil:
		return f, false
	}
	b.mutex.Lock()
	entry := b.entries[text]
	b.mutex.Unlock()
	if entry == nil {
		return f, false
	}
	return entry(), true
}

// Get is Find for a text that must be there.
func (b *Book) Get(text string) Polynomial {
	f, found := b.Find(text)
	if !found {
		panic("a polynomial of the answer was not printed by package printed: " + text[:min(len(text), 60)])
	}
	return f
}
