// The stubs that generated code calls. They are data here: each run copies them to the start of its
// arena, and they find that run's `Context` one page before themselves.
//
// r15 is the heap pointer. Rust runs only on the host's stack, so the program's stack can only ever
// overflow in generated code.

.macro to_host
    push rbp
    mov rbp, rsp
    mov [rip + .Lcontext + {frame}], rbp
    mov rsp, [rip + .Lcontext + {host_stack}]
.endm

// Calls the function in rax, with the machine as its first argument.
.macro invoke
    mov rdi, [rip + .Lcontext + {machine}]
    mov [rdi + {next}], r15
    call rax
    mov rdi, [rip + .Lcontext + {machine}]
    mov r15, [rdi + {next}]
    cmp byte ptr [rdi + {failed}], 0
    jne .Lleave
.endm

// The function may have moved the frame, or chosen an older one to return from.
.macro from_host
    mov rsp, [rip + .Lcontext + {frame}]
    pop rbp
.endm

.macro save_registers
    .irp register, rax, rcx, rdx, rsi, rdi, r8, r9, r10, r11
    push \register
    .endr
    sub rsp, 136
    .irp number, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
    movq [rsp + 8 * \number], xmm\number
    .endr
.endm

.macro restore_registers
    .irp number, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
    movq xmm\number, [rsp + 8 * \number]
    .endr
    add rsp, 136
    .irp register, r11, r10, r9, r8, rdi, rsi, rdx, rcx, rax
    pop \register
    .endr
.endm

.macro return_to_host
    .irp register, rcx, r15, r14, r13, r12, rbx, rbp
    pop \register
    .endr
    ret
.endm

// The ways in and out are not copied, since the arena may stop being executable at any moment.
.pushsection .text

// fn(thunk, stack, context, the stub `enter`) -> value, called by Rust.
.globl {enter}
.hidden {enter}
{enter}:
    .irp register, rbp, rbx, r12, r13, r14, r15, rcx
    push \register
    .endr
    mov [rdx + {host_stack}], rsp
    jmp rcx

// Where a signal handler sends a program to stop it.
.globl {abandon}
.hidden {abandon}
{abandon}:
    return_to_host
.popsection

.pushsection .rodata
.balign 64
.globl {template}
.hidden {template}
{template}:
.Lstart:
.set .Lcontext, .Lstart - {page}

// The offsets of the stubs, in the order of `Stub`, and then the size of the whole.
.irp label, enter, entered, force, force_checking, force_any, force_any_checking, raise, settle, collect, write, service, misuse, black_hole, barrier, compile, compile_entry, end
    .long .L\label - .Lstart
.endr

// Evaluates rdi on the stack in rsi.
.Lenter:
    mov rax, [rip + .Lcontext + {machine}]
    mov r15, [rax + {next}]
    mov rsp, rsi
    call .Lforce_any_checking
.Lentered:
    mov rdi, [rip + .Lcontext + {machine}]
    mov [rdi + {next}], r15
.Lleave:
    mov rsp, [rip + .Lcontext + {host_stack}]
    return_to_host

// Evaluates rdi. The `any` stubs also take a value that is evaluated already, and the `checking`
// ones first collect if the nursery is full.
.balign 64
.Lforce_any_checking:
    test dil, 7
    jnz .Levaluated
.Lforce_checking:
    mov rax, [rip + .Lcontext + {machine}]
    cmp r15, [rax + {limit}]
    ja .Lcollect_and_force
.Lforce:
    cmp byte ptr [rdi], {indirection}
    je .Lindirection
    mov eax, [rdi + 4]
    add rax, [rip + .Lcontext + {table}]
    jmp [rax]
.Lindirection:
    mov rax, [rdi + 8]
    ret
.Levaluated:
    mov rax, rdi
    ret

.balign 32
.Lforce_any:
    test dil, 7
    jnz .Levaluated
    cmp byte ptr [rdi], {indirection}
    je .Lindirection
    mov eax, [rdi + 4]
    add rax, [rip + .Lcontext + {table}]
    jmp [rax]

.Lcollect_and_force:
    to_host
    mov rsi, rdi
    mov rax, [rip + .Lcontext + {collect}]
    invoke
    from_host
    mov rdi, rax
    jmp .Lforce_any

// Raises rdi: follows the links to the nearest `catch`, and returns to that. rbp is a link, and the
// table in rsi says what to do with the frame that it leads to.
.balign 32
.Lraise:
    push rbp
    mov rbp, rsp
    mov rsi, [rip + .Lcontext + {unwinding}]
    jmp .Lexamine
.Ldrop_frame:
    mov rbp, [rbp]
.Lexamine:
    mov rcx, [rbp + 8]
    mov rax, rcx
    shr rax, 1
    movzx eax, byte ptr [rsi + rax]
    test eax, eax
    jz .Ldrop_frame
    cmp eax, {catches}
    jne .Lsuspend
    mov [rip + .Lcontext + {raised}], rdi
    lea rsp, [rbp + 16]
    mov rbp, [rbp]
    // The processor would predict a `ret` to go to the caller, and always be wrong.
    jmp rcx
.Lsuspend:
    cmp eax, {unusual}
    je .Lraise_slowly
    mov rdx, [rbp]
    neg rax
    mov rdx, [rdx + 8 * rax]
    mov rax, rdx
    sub rax, [rip + .Lcontext + {young_start}]
    cmp rax, [rip + .Lcontext + {young_size}]
    jae .Lraise_slowly
    mov rax, [rip + .Lcontext + {rethrow}]
    mov [rdx], rax
    mov [rdx + 8], rdi
    jmp .Ldrop_frame
.Lraise_slowly:
    mov rsp, rbp
    pop rbp
    mov rsi, rdi
    mov rdi, [rip + .Lcontext + {raise}]
    jmp .Lservice

// Returns the value of the thunk in rdi, which has just been updated. Either it is old, or the
// nursery is full.
.Lsettle:
    mov rsi, rdi
    mov rdi, [rip + .Lcontext + {settle}]

// Calls the function in rdi with up to five more arguments.
.Lservice:
    to_host
    mov rax, rdi
    invoke
    from_host
    ret

// Stops the program for the reason in rdi.
.Lblack_hole:
    mov edi, {loop}
.Lmisuse:
    mov rsi, rdi
    mov rdi, [rip + .Lcontext + {misuse}]
    jmp .Lservice

// Collects, keeping every register.
.Lcollect:
    to_host
    save_registers
    mov esi, 1
    mov rax, [rip + .Lcontext + {collect}]
    invoke
    restore_registers
    from_host
    ret

// Stores rsi at rdi, keeping every register. Only a young value that replaces an old one, in an old
// cell, has to be remembered.
.balign 32
.Lwrite:
    push rax
    mov rax, rdi
    sub rax, [rip + .Lcontext + {young_start}]
    cmp rax, [rip + .Lcontext + {young_size}]
    jb .Lstore
    test sil, {not_address}
    jnz .Lstore
    mov rax, rsi
    sub rax, [rip + .Lcontext + {young_start}]
    cmp rax, [rip + .Lcontext + {young_size}]
    jae .Lstore
    mov rax, [rdi]
    test al, {not_address}
    jnz .Lremember
    sub rax, [rip + .Lcontext + {young_start}]
    cmp rax, [rip + .Lcontext + {young_size}]
    jae .Lremember
.Lstore:
    mov [rdi], rsi
    pop rax
    ret
.Lremember:
    pop rax
    to_host
    save_registers
    mov rdx, rsi
    mov rsi, rdi
    mov rax, [rip + .Lcontext + {write}]
    invoke
    restore_registers
    from_host
    ret

// Stands in for a return address at a watermark, and goes on to the real one.
.Lbarrier:
    mov r11, [rip + .Lcontext + {barriers}]
    sub r11, 16
    mov [rip + .Lcontext + {barriers}], r11
    jmp [r11]

// One stub of 16 bytes for each column of the entry table.
.balign 16
.Lcompile_entry:
    .irp column, 0, 1, 2, 3, 4, 5
    mov eax, \column
    jmp .Lcompile
    .balign 16
    .endr

// Compiles what eax asks for and jumps to it, with the arguments as they were.
.Lcompile:
    to_host
    save_registers
    mov rdx, rdi
    mov esi, eax
    mov rax, [rip + .Lcontext + {compile}]
    invoke
    mov [rsp + 136], rax
    restore_registers
    from_host
    jmp r11
.Lend:
.popsection

.purgem to_host
.purgem invoke
.purgem from_host
.purgem save_registers
.purgem restore_registers
.purgem return_to_host
