; Prints a greeting, and stops.

        GET     semihosting.inc

        AREA    Hello, CODE, READONLY
        ENTRY
        EXPORT  _start

_start  ADR     r1, greeting
        HOST    SYS_WRITE0
        FINISH

greeting
        DCB     "Hello from armasm-ts\n", 0

        END
