; options: -noregs
        AREA    code, CODE
r0      RN      5
        MOV     r0, #1                  ;= E3A05001
        END
