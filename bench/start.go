//go:build unix

package main

// start times a small question beside a Singular that does nothing.
func (b *bench) start() {
	printHead("Command", "Tropos", "Singular that only quits", "Ratio")
	const command = "puiseux -e y^2-t^3-t^4"
	if missing := singularPuiseux.missing(); missing != "" {
		printRow("`"+command+"`", "", missing+" is not installed", "")
		return
	}
	m, err := b.medians("quit;\n", b.asking(question{command: command}), []string{"Singular", "-q", "input"})
	if err != nil {
		b.fail(command, err)
		return
	}
	printRow("`"+command+"`", m[0].time(), m[1].time(), significant(m[1].wall.Seconds()/m[0].wall.Seconds()))
}
