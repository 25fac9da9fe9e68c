import "hen" as hen
