; Start-up code for a Cortex-M4 with floating point. Link it with main.s, and use --cpu=Cortex-M4.fp.

CPACR           EQU     0xE000ED88      ; which coprocessors may be used
STACK_TOP       EQU     0x20001000

        PRESERVE8
        THUMB

        AREA    RESET, DATA, READONLY
        EXPORT  __Vectors
__Vectors
        DCD     STACK_TOP
        DCD     Reset_Handler
        DCD     NMI_Handler
        DCD     HardFault_Handler
        FILL    7 * 4
        DCD     SVC_Handler

        AREA    |.text|, CODE, READONLY
        IMPORT  main
        EXPORT  Reset_Handler
        ENTRY

Reset_Handler PROC
        LDR     r0, =CPACR
        LDR     r1, [r0]
        ORR     r1, r1, #0xF << 20
        STR     r1, [r0]
        DSB
        ISB
        BL      main
        B       .
        ENDP

; Another file replaces a handler by exporting its name.
Default_Handler PROC
        EXPORT  NMI_Handler       [WEAK]
        EXPORT  HardFault_Handler [WEAK]
        EXPORT  SVC_Handler       [WEAK]
NMI_Handler
HardFault_Handler
SVC_Handler
        B       .
        ENDP

        END
