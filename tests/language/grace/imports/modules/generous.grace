import "standard" as standard
method print(value) { standard.print "> {value}" }
method unless(test) do(action) { if (test.not) then(action) }
