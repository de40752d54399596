package batch_test

import (
	"fmt"
	"os"
	"os/exec"
	"os/user"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"golang.org/x/sys/unix"
)

const isolated = "TROPOS_TEST_ISOLATED"

// onCluster calls test beside a Slurm of its own, with two nodes of four CPUs and arrays of at most three tasks.
// The test binary runs itself again in a new network namespace, so no other machine or cluster is within reach.
func onCluster(t *testing.T, test func()) {
	t.Setenv("PATH", os.Getenv("PATH")+":/usr/sbin:/sbin")
	if os.Getenv(isolated) != "" {
		startCluster(t)
		test()
		return
	}
	lacking := t.Skipf
	if os.Getenv("CI") != "" {
		lacking = t.Fatalf
	}
	for _, program := range words("ip munged slurmctld slurmd sbatch") {
		if _, err := exec.LookPath(program); err != nil {
			lacking("%s is not installed, so nothing runs on Slurm", program)
		}
	}
	var out strings.Builder
	command := exec.CommandContext(t.Context(), must(os.Executable()), "-test.run=^"+t.Name()+"$", "-test.v", "-test.timeout=5m")
	command.Stdout, command.Stderr, command.Env = &out, &out, []string{isolated + "=1", "PATH=" + os.Getenv("PATH"), "TMPDIR=" + os.TempDir()}
	command.SysProcAttr = &syscall.SysProcAttr{Cloneflags: syscall.CLONE_NEWNET, Pdeathsig: syscall.SIGKILL}
	if uid, gid, attributes := os.Getuid(), os.Getgid(), command.SysProcAttr; uid != 0 {
		attributes.Cloneflags, attributes.AmbientCaps = syscall.CLONE_NEWNET|syscall.CLONE_NEWUSER, []uintptr{unix.CAP_NET_ADMIN}
		attributes.UidMappings = []syscall.SysProcIDMap{{ContainerID: uid, HostID: uid, Size: 1}}
		attributes.GidMappings = []syscall.SysProcIDMap{{ContainerID: gid, HostID: gid, Size: 1}}
	}
	if err := command.Start(); err != nil {
		lacking("there are no network namespaces here, so nothing runs on Slurm: %v", err)
	}
	if err := command.Wait(); err != nil || !strings.Contains(out.String(), "--- PASS: "+t.Name()) {
		t.Errorf("%v\n%s", err, &out)
	}
}

const configuration = `ClusterName=test
SlurmctldHost={host}(127.0.0.1)
SlurmUser={user}
SlurmdUser={user}
AuthInfo=socket={home}/socket
StateSaveLocation={home}
SlurmdSpoolDir={home}/%n
SlurmctldPidFile={home}/controller.pid
SlurmdPidFile={home}/%n.pid
MailProg=/bin/true
ProctrackType=proctrack/linuxproc
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
SchedulerParameters=batch_sched_delay=0,sched_interval=1
MaxArraySize=3
NodeName=node NodeHostname={host} NodeAddr=127.0.0.1 Port=6821 CPUs=4 RealMemory=4096
NodeName=other NodeHostname={host} NodeAddr=127.0.0.1 Port=6822 CPUs=4 RealMemory=4096
PartitionName=closed Nodes=node Default=YES State=INACTIVE
PartitionName=open Nodes=node State=UP
PartitionName=both Nodes=node,other State=UP
`

func startCluster(t *testing.T) {
	tool(t, "ip link set lo up")
	// Slurm resolves addresses only of the kinds that the machine has, and 127.0.0.1 does not count as one.
	tool(t, "ip address add 127.0.0.2/8 dev lo")
	home := t.TempDir()
	in := func(name string) string { return filepath.Join(home, name) }
	host, _, _ := strings.Cut(must(os.Hostname()), ".")
	put(in("slurm.conf"), strings.NewReplacer("{home}", home, "{host}", host, "{user}", must(user.Current()).Username).Replace(configuration))
	t.Setenv("SLURM_CONF", in("slurm.conf"))
	daemon := func(program string, args ...string) {
		command, log := exec.Command(program, args...), must(os.CreateTemp(home, program))
		command.Stdout, command.Stderr, command.SysProcAttr = log, log, &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL}
		check(command.Start())
		t.Cleanup(func() {
			check(command.Process.Kill())
			_, _ = command.Wait(), log.Close()
			if t.Failed() {
				t.Logf("%s:\n%s", program, get(log.Name()))
			}
		})
	}
	check(exec.Command("mungekey", "--create", "--keyfile="+in("key")).Run())
	daemon("munged", "--foreground", "--force", "--socket="+in("socket"), "--key-file="+in("key"), "--pid-file="+in("munge.pid"), "--seed-file="+in("seed"))
	await(t, "munged", func() bool { return exists(in("socket")) })
	daemon("slurmctld", "-D", "-i")
	for _, node := range words("node other") {
		check(os.Mkdir(in(node), 0o755))
		daemon("slurmd", "-D", "-N", node)
	}
	await(t, "the nodes", func() bool {
		out, _ := exec.Command("sinfo", "--noheader", "--partition=both", "--format=%T").Output()
		return string(out) == "idle\n"
	})
	t.Cleanup(func() {
		tool(t, fmt.Sprint("scancel --user=", os.Getuid()))
		await(t, "an empty queue", func() bool { return tool(t, "squeue --noheader") == "" })
	})
}

func tool(t *testing.T, line string) string {
	t.Helper()
	args := words(line)
	out, err := exec.Command(args[0], args[1:]...).CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", line, err, out)
	}
	return string(out)
}
