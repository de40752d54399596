//go:build unix

package batch_test

import (
	"os"
	"strings"
	"testing"
)

// Several clusters need an accounting database, so scripts stand in for Slurm here.
func TestSbatchGetsTheUsersClustersAndVariables(t *testing.T) {
	enter(t, map[string]string{
		"bin/sbatch": "#!/bin/sh\necho \"wait=${SBATCH_WAIT-unset} $*\" >submitted\necho '7;far'\n",
		"bin/scontrol": `#!/bin/sh
case $1 in --clusters=far) echo 'MaxArraySize = 2';; --clusters=near) echo 'MaxArraySize = 3';; *) echo 'MaxArraySize = 4';; esac
`,
	})
	check(os.Chmod("bin/sbatch", 0o777))
	check(os.Chmod("bin/scontrol", 0o777))
	t.Setenv("PATH", must(os.Getwd())+"/bin")
	for _, c := range []struct{ variable, flags, has, lacks string }{
		{"SBATCH_WAIT=", "", "wait=unset --", "--array=0-4"},
		{"SBATCH_JOB_NAME=mine", "", "--array=0-3", "--job-name"},
		{"SBATCH_OUTPUT=log", "", "--job-name=tropos-knot", "--output"},
		{"SBATCH_CLUSTERS=near", "", "--array=0-2", "--clusters"},
		{"SLURM_CLUSTERS=near,far", "", "--array=0-1", "--clusters"},
		{"SBATCH_CLUSTERS=far", "--sbatch=--cluster=near", "--array=0-2", "--clusters"},
	} {
		t.Run(c.variable, func(t *testing.T) {
			name, value, _ := strings.Cut(c.variable, "=")
			t.Setenv(name, value)
			expect(t, 0, "as the Slurm job 7", words("batch knot 4_1 5_2 6_1 7_2 8_1 --slurm --detach --out "+t.TempDir()+" "+c.flags)...)
			if got := get("submitted"); !strings.Contains(got, c.has) || strings.Contains(got, c.lacks) {
				t.Errorf("sbatch got %s", got)
			}
		})
	}
	expect(t, 2, "cannot be submitted with --test-only", words("batch knot 4_1 --slurm --out out --sbatch=--test")...)
}
