/* a */ ;! A9004E
	.syntax unified
	.text
start:	bx lr
