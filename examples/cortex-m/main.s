; Works out the long side of a triangle in floating point, and prints it through a supervisor call.

        GET     ../semihosting.inc

        AREA    |.text|, CODE, READONLY
        EXPORT  main
        EXPORT  SVC_Handler

main    PROC
        VMOV.F32 s0, #3.0
        VLDR.F32 s1, =4.0001
        VMUL.F32 s0, s0, s0
        VMLA.F32 s0, s1, s1
        VSQRT.F32 s0, s0
        VCVT.U32.F32 s0, s0
        VMOV    r0, s0
        SVC     #0
        FINISH
        ENDP

; Prints the caller's r0 as a hexadecimal digit.
SVC_Handler PROC
        LDR     r2, [sp]
        CMP     r2, #10
        ADDLO   r2, #'0'
        ADDHS   r2, #'A' - 10
        ORR     r2, #'\n' << 8
        PUSH    {r2, lr}
        ADR.W   r1, caption
        HOST    SYS_WRITE0
        MOV     r1, sp
        HOST    SYS_WRITE0
        POP     {r2, pc}
        ENDP

caption DCB     "hypotenuse ", 0

        END
