package tropos

// Inputs that are polyhedral complexes.

import (
	"context"

	"github.com/tropos/tropos/internal/read"
	"github.com/tropos/tropos/internal/ring/domain"
	"github.com/tropos/tropos/internal/run/task"
	"github.com/tropos/tropos/internal/tropical/cells"
	"github.com/tropos/tropos/internal/tropical/cycle"
	"github.com/tropos/tropos/internal/tropical/image"
	"github.com/tropos/tropos/internal/tropical/symmetry"
	"github.com/tropos/tropos/internal/tropical/variety"
)

func (s *System) isComplex() bool { return s != nil && s.input != nil && s.input.Complex != nil }

// varietyEngine returns that of the tropical variety or, if the input is a complex, that of the complex itself.
func (s *System) varietyEngine() cells.Engine {
	if s.isComplex() {
		return cycle.Given(s.input.Complex)
	}
	return variety.Compute
}

// ofComplex answers with a complex that has been read, or with its image.
func (p *varietyPart) ofComplex(ctx context.Context, s *System) (*VarietyAnswer, error) {
	if p.Positive || p.InitialIdeals || p.Checkpoint != "" {
		return nil, &InputError{Cause: "--positive, --initial-ideals and --checkpoint need an ideal, and the input is a complex"}
	}
	engine := s.varietyEngine()
	if p.Project != nil {
		engine = func(tk *task.Task, space domain.Ideal, option symmetry.Option, _ *cells.Found) cells.Complex {
			option.Detect = false
			source := s.varietyEngine()(tk, space, option, new(cells.Found)).Fan
			if len(source.Cells) > 0 && source.Cells[0].Multiplicity.Sign() == 0 {
				refuse("the complex has no multiplicities, which --project needs")
			}
			result := image.Of(tk, source, readMatrix(p.Project))
			p.newton.Store(&result.Newton)
			return cells.Count(tk, result.Fan, nil)
		}
	}
	answer, err := askComplex(ctx, s, p.VarietyOptions, "variety", read.Polyhedral, engine)
	if answer != nil {
		p.finish(answer)
	}
	return answer, err
}
