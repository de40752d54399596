package batch

// What this file assumes is from sbatch(1), scontrol(1) and slurm.conf(5) of Slurm 22.05. An option on the command line
// overrides its variable, the last of two wins, and any beginning of a long name that is not ambiguous stands for it.

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"

	"github.com/tropos/tropos/internal/run/lazy"
)

// reserved are the options that would undo a batch's own, each with the shortest beginning that sbatch takes for it.
var reserved = [][2]string{
	{"--array", "--ar"}, {"--chdir", "--ch"}, {"--wrap", "--wr"}, {"--wait", "--wait"}, {"--test-only", "--te"}, {"--quiet", "--qu"},
	{"--help", "--he"}, {"--usage", "--usa"}, {"--version", "--vers"},
}

// abbreviates reports whether an option's name is a beginning of the full one, no shorter than the shortest.
func abbreviates(option, full, shortest string) bool {
	name, _, _ := strings.Cut(option, "=")
	return strings.HasPrefix(full, name) && strings.HasPrefix(name, shortest)
}

func (s *Slurm) check() error {
	if s == nil {
		return nil
	}
	for _, option := range s.Options {
		name, _, _ := strings.Cut(option, "=")
		if len(name) < 3 || !strings.HasPrefix(name, "--") || strings.ContainsAny(name, " \t") {
			return fmt.Errorf("--sbatch takes one long option at a time, such as --sbatch=--qos=long, not %q", option)
		}
		for _, r := range reserved {
			if abbreviates(option, r[0], r[1]) {
				return fmt.Errorf("a batch cannot be submitted with %s; see tropos batch --help", r[0])
			}
		}
	}
	if _, err := exec.LookPath("sbatch"); err != nil {
		return errors.New("--slurm needs Slurm's sbatch, which is not on the PATH; without --slurm the batch runs on this machine")
	}
	return nil
}

// preferred returns the options that a batch would like, but for those whose variables the user has set.
func preferred(command, log string) (options []string) {
	for _, o := range [][2]string{
		{"SBATCH_JOB_NAME", "--job-name=tropos-" + command}, {"SBATCH_OUTPUT", "--output=" + log}, {"SBATCH_OPEN_MODE", "--open-mode=append"},
	} {
		if os.Getenv(o[0]) == "" {
			options = append(options, o[1])
		}
	}
	return options
}

// clusters returns those that the job may go to, with commas between them, or "" for the local one.
func (s *Slurm) clusters() string {
	clusters := cmp.Or(os.Getenv("SLURM_CLUSTERS"), os.Getenv("SBATCH_CLUSTERS"))
	for _, option := range s.Options {
		if abbreviates(option, "--clusters", "--cluster") {
			_, clusters, _ = strings.Cut(option, "=")
		}
	}
	return clusters
}

// ask runs one of Slurm's programs. It gets no variable that would hide the job, send the question to another cluster,
// or keep sbatch from returning.
func ask(ctx context.Context, program string, args ...string) (string, error) {
	command := exec.CommandContext(ctx, program, args...)
	command.Env = slices.DeleteFunc(os.Environ(), func(v string) bool {
		name, _, _ := strings.Cut(v, "=")
		return strings.HasPrefix(name, "SQUEUE_") || name == "SBATCH_WAIT" || name == "SLURM_CLUSTERS" && program != "sbatch"
	})
	out, err := command.Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		err = fmt.Errorf("%s failed: %s", program, cmp.Or(string(bytes.TrimSpace(exit.Stderr)), exit.String()))
	}
	return string(out), err
}

// arrayLimit returns the most tasks that every cluster takes which the job may go to. scontrol asks one at a time, and
// one that does not answer, like "all", counts with Slurm's default.
func (s *Slurm) arrayLimit(ctx context.Context) int {
	limit := math.MaxInt
	for cluster := range strings.SplitSeq(s.clusters(), ",") {
		args := []string{"show", "config"}
		if cluster != "" {
			args = append([]string{"--clusters=" + cluster}, args...)
		}
		config, _ := ask(ctx, "scontrol", args...) // if Slurm is out of reach, sbatch will say so
		limit = min(limit, arrayLimit(config))
	}
	return limit
}

var arrayLimits = lazy.Regexp(`(?im)(?:^MaxArraySize\s*=\s*|\bmax_array_tasks=)(\d+)`)

// arrayLimit returns the most tasks of an array that starts at 0, from what "scontrol show config" prints.
func arrayLimit(config string) int {
	const slurmsDefault = 1001
	var limits []int
	for _, match := range arrayLimits().FindAllStringSubmatch(config, -1) {
		n, _ := strconv.Atoi(match[1])
		limits = append(limits, n)
	}
	if limits == nil {
		return slurmsDefault
	}
	return slices.Min(limits)
}
