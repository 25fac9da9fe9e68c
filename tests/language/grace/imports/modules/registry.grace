print "registry runs"
var count is public := 0
