# A CMake toolchain for QEMU's RV32 machine virt. On Debian it needs gcc-riscv64-unknown-elf and picolibc-riscv64-unknown-elf.
# The ESP32-C3 is RV32IMC. The nearest that Debian has libraries for is RV32IMAC, and nothing here uses the A.
set(CMAKE_SYSTEM_NAME Generic)
set(CMAKE_C_COMPILER riscv64-unknown-elf-gcc)
set(CMAKE_C_FLAGS_INIT "-march=rv32imac -mabi=ilp32 --specs=picolibc.specs")
set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
set(ROLLCALL_BOARD rv32)
