package command

import (
	"github.com/tropos/tropos"
	"github.com/tropos/tropos/internal/doors/write"
)

func init() { register("read", read) }

func read() *Command {
	var o tropos.Options
	return declare(system, &o, tropos.Read, &write.Read, Command{
		Short: "Show an input as it was understood",
		Long:  `Print the system in Tropos's own language, multiplied out, with the language that it was read as.`,
		Example: `  tropos read -e 'ring r = 0, (x,y), dp; poly f = x3+y3-3xy; std(jacob(f));'
  tropos read -e 'minors(2, matrix(m, 2, 3))'`,
		Label: "the input as it was understood",
	})
}
