package omega

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/tropos/tropos/internal/run/lazy"
)

const (
	maxLength = 400 // of a weight's text
	maxRoots  = 32  // in one weight
	maxDigits = 100 // of a number in it, which keeps every weight within the range of floating point
)

var (
	errSyntax = errors.New("is no weight such as 2, -3/2, sqrt(2) or 1 + 1/2*sqrt(3)")
	errSize   = fmt.Errorf("passes the limit of %d characters, %d square roots and numbers of %d digits", maxLength, maxRoots, maxDigits)

	decimal  = lazy.Regexp(`^(\d+\.?\d*|\.\d+)(e[-+]?\d{1,3})?`)
	spelling = strings.NewReplacer("−", "-", "·", "*", "×", "*", "√", "sqrt", `\sqrt`, "sqrt", "[", "(", "]", ")", "{", "(", "}", ")")
)

// Parse reads sums, products and quotients of rationals and their square roots. Its error continues a sentence
// about the text.
func Parse(text string) (Number, error) {
	if len(text) > maxLength {
		return nil, errSize
	}
	p := &parser{rest: spelling.Replace(strings.ToLower(text))}
	x := p.sum()
	if strings.TrimSpace(p.rest) != "" {
		p.fail(errSyntax)
	}
	return x, p.err
}

// parser keeps its first error, and then has nothing more to read.
type parser struct {
	rest string
	err  error
}

func (p *parser) fail(err error) Number {
	p.rest = ""
	if p.err == nil {
		p.err = err
	}
	return nil
}

func (p *parser) take(token string) (found bool) {
	p.rest, found = strings.CutPrefix(strings.TrimSpace(p.rest), token)
	return found
}

func (p *parser) short(x Number) Number {
	if len(x) > maxRoots || slices.ContainsFunc(x, func(s surd) bool {
		return max(s.coefficient.Num().BitLen(), s.coefficient.Denom().BitLen(), s.radicand.BitLen()) > maxDigits*10/3
	}) {
		return p.fail(errSize)
	}
	return x
}

func (p *parser) sum() Number {
	for x := p.product(); ; {
		switch {
		case p.take("+"):
			x = p.short(x.Add(p.product()))
		case p.take("-"):
			x = p.short(x.Add(p.product().Neg()))
		default:
			return x
		}
	}
}

func (p *parser) product() Number {
	for x := p.factor(); ; {
		switch {
		case p.take("*") || strings.HasPrefix(p.rest, "sqrt"):
			x = p.short(x.Mul(p.factor()))
		case p.take("/"):
			y := p.factor()
			if len(y) != 1 {
				return p.fail(errors.New("divides by zero or by a sum of roots"))
			}
			square, _ := y.Mul(y).Rat()
			x = p.short(x.Mul(y).Scale(square.Inv(square)))
		default:
			return x
		}
	}
}

func (p *parser) factor() Number {
	switch {
	case p.take("-"):
		return p.factor().Neg()
	case p.take("+"):
		return p.factor()
	case p.take("("):
		x := p.sum()
		if p.take(")") {
			return x
		}
		return p.fail(errSyntax)
	case p.take("sqrt"):
		if q, rational := p.factor().Rat(); rational && q.Sign() >= 0 {
			return p.short(Sqrt(q))
		}
		return p.fail(errors.New("has the square root of a negative or irrational number"))
	}
	digits := decimal().FindString(p.rest)
	q, ok := new(big.Rat).SetString(digits)
	if !ok {
		return p.fail(errSyntax)
	}
	p.rest = p.rest[len(digits):]
	return p.short(Rational(q))
}
