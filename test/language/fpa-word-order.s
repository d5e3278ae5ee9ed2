; options: -fpu softfpa
        AREA    doubles, DATA
        DCFD    1.5                     ;= 3FF80000 00000000
        END
