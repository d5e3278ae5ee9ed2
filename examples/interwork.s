; ARM code that calls Thumb code in another file, which calls back. Link it with shout.s.

        GET     semihosting.inc

        AREA    Main, CODE, READONLY
        ENTRY
        EXPORT  _start
        EXPORT  to_upper
        IMPORT  shout

_start  LDR     sp, =stack_top
        LDR     r0, =message
        BL      shout
        LDR     r1, =message
        HOST    SYS_WRITE0
        FINISH

; Returns the character in r0 as a capital.
to_upper FUNCTION
        SUB     r1, r0, #'a'
        CMP     r1, #'z' - 'a'
        SUBLS   r0, r0, #'a' - 'A'
        BX      lr
        ENDFUNC

        AREA    Text, DATA, READWRITE
message DCB     "from arm to thumb and back\n", 0

        AREA    Stack, NOINIT, READWRITE, ALIGN=3
        SPACE   256
stack_top

        END
