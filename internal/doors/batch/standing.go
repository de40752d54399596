package batch

import (
	"cmp"
	"context"
	"errors"
	"os"

	"github.com/tropos/tropos/internal/run/share"
)

// SpreadStatus says how the question in a folder stands, or returns nil if the folder has none.
func SpreadStatus(ctx context.Context, dir string) (*Standing, error) {
	s := &spreading{folder: folder{dir, dir}}
	var err error
	if s.Spread, err = s.lastSpread(); errors.Is(err, os.ErrNotExist) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	unlock, free := s.tryLock()
	unlock()
	job, err := s.activeJob(ctx, s.Run)
	standing := &Standing{Version: version, Job: job, Running: job != nil || !free}
	standing.Rounds, standing.Last = s.lastRound(s.Run)
	if standing.Complete = exists(s.answerFile()); standing.Complete {
		standing.Answer = s.answerFile()
	} else if !standing.Running && s.Slurm != nil {
		standing.Reason = s.unfinished(s.Run).Error()
	}
	return standing, err
}

// Standing is how a spread question stands.
type Standing struct {
	Version  int         `json:"version"`
	Complete bool        `json:"complete"`
	Running  bool        `json:"running"`
	Answer   string      `json:"answer,omitempty"`
	Reason   string      `json:"reason,omitempty"`
	Job      *Job        `json:"job,omitempty"`
	Rounds   int         `json:"rounds"`
	Last     share.Round `json:"last_round,omitzero"`
}

func (s *Standing) String() (text string) {
	if s.Rounds > 0 {
		text = describeRound(s.Rounds, s.Last) + "\n"
	}
	switch {
	case s.Complete:
		return text + "complete: the answer is " + s.Answer + "\n"
	case s.Job != nil:
		return text + "the Slurm job " + s.Job.ID + " is at work\n"
	case s.Running:
		return text + "a run is at work\n"
	}
	return text + cmp.Or(s.Reason, "stopped; the same line goes on from there") + "\n"
}
