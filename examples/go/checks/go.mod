module checks

go 1.26
