; Thumb code for interwork.s.

        AREA    Shout, CODE, READONLY
        CODE16
        EXPORT  shout
        IMPORT  to_upper

; Turns the text at r0 into capitals.
shout   FUNCTION
        PUSH    {r4, lr}
        FRAME PUSH {r4, lr}
        MOV     r4, r0
next    LDRB    r0, [r4]
        BL      to_upper
        STRB    r0, [r4]
        ADD     r4, #1
        CMP     r0, #0
        BNE     next
        POP     {r4}
        FRAME POP {r4}
        POP     {r1}                    ; on ARMv4T, only BX can change state
        FRAME POP 4
        FRAME REGISTER lr, r1
        BX      r1
        ENDFUNC

        END
