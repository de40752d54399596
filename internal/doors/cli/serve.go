package cli

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/http"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/tropos/tropos/internal/doors/command"
	"github.com/tropos/tropos/internal/doors/web"
)

func serveCommand() *cobra.Command {
	var (
		address   string
		limits    = web.Limits{Jobs: 4}
		megabytes = 2048
	)
	c := &cobra.Command{
		Use:   "serve",
		Short: "Open a workbench for the browser, with a JSON route for each command",
		Long: `Serve a page on which systems are typed, answers typeset and pictures turned, and on which a click
on a tropical curve lifts that point to a series. Behind it, POST /api/COMMAND answers in JSON.

The server has no passwords: whoever can reach its address can compute on this machine.`,
		Example: `  tropos serve
  tropos serve --addr 127.0.0.1:9000 --timeout 10m --memory 8000`,
		Args:              cobra.NoArgs,
		ValidArgsFunction: cobra.NoFileCompletions,
	}
	c.Flags().StringVar(&address, "addr", "127.0.0.1:8767", "listen at this `HOST:PORT`; port 0 takes a free one")
	c.Flags().StringArrayVar(&limits.Hosts, "host", nil, "also answer requests that are addressed to this `NAME`; may be repeated")
	c.Flags().Var(command.Count(&limits.Jobs), "jobs", "run `N` jobs at once")
	c.Flags().Var(command.Count(&megabytes), "memory", "stop jobs when they hold more than `MB` megabytes together")
	c.Flags().DurationVar(&limits.Time, "timeout", 2*time.Minute, "stop each job after this `TIME`")
	c.Flags().IntVar(&limits.Threads, "threads", 0, "let each job use `N` cores (default all)")
	help := c.HelpFunc()
	c.SetHelpFunc(func(c *cobra.Command, args []string) {
		c.InheritedFlags().VisitAll(func(f *pflag.Flag) { f.Hidden = true })
		help(c, args)
	})
	c.RunE = func(c *cobra.Command, _ []string) (err error) {
		c.InheritedFlags().VisitAll(func(f *pflag.Flag) {
			if f.Changed {
				err = fmt.Errorf("--%s belongs to each request, and not to the server", f.Name)
			}
		})
		if err != nil {
			return err
		}
		if limits.Time <= 0 || limits.Threads < 0 || max(limits.Jobs, limits.Threads) > 1024 {
			return errors.New("--timeout must be positive, and --jobs and --threads within the limit of 1024")
		}
		limits.Memory = uint64(min(megabytes, 1<<30)) << 20
		return serve(c, address, limits)
	}
	return c
}

func serve(c *cobra.Command, address string, limits web.Limits) error {
	host, port, err := net.SplitHostPort(address)
	if err != nil {
		return fmt.Errorf("--addr must be like 127.0.0.1:8767, not %q", address)
	}
	if host == "" { // the whole network must be asked for by name
		host = "127.0.0.1"
	}
	listener, err := new(net.ListenConfig).Listen(c.Context(), "tcp", net.JoinHostPort(host, port))
	if err != nil {
		return fmt.Errorf("%w; choose another address with --addr", err)
	}
	bound := listener.Addr().(*net.TCPAddr)
	if !bound.IP.IsLoopback() {
		c.PrintErrf("tropos: whoever can reach %v can compute on this machine; there are no passwords\n", bound)
	}
	limits.Hosts = append(limits.Hosts, host)
	if bound.IP.IsUnspecified() {
		host = "localhost"
	}
	server := web.NewServer(limits)
	stop := context.AfterFunc(c.Context(), func() { _ = server.Close() }) // closed connections cancel their jobs
	defer stop()
	_, _ = fmt.Fprintf(c.OutOrStdout(), "Tropos is at http://%s/ until you press Ctrl-C\n", net.JoinHostPort(host, fmt.Sprint(bound.Port)))
	if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}
