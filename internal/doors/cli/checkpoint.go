package cli

import "github.com/spf13/cobra"

func checkpointFlag(c *cobra.Command, path *string) {
	c.Flags().StringVar(path, "checkpoint", "", "save the work in `FILE` at intervals and on stopping, and go on from it if it is there")
}
