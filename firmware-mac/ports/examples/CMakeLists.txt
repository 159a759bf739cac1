add_executable(hello ../host/hello.c)
target_link_libraries(hello rollcall::timed)

find_library(MBEDCRYPTO mbedcrypto)
find_path(MBEDTLS_INCLUDE mbedtls/gcm.h)
if(NOT UNIX OR NOT MBEDCRYPTO OR NOT MBEDTLS_INCLUDE)
    message(STATUS "The examples on UDP are left out; they need POSIX and Mbed TLS (libmbedtls-dev on Debian)")
    return()
endif()

add_library(udp_port OBJECT udp/udp.c crypto/crypto.c)
target_include_directories(udp_port PUBLIC udp crypto ${MBEDTLS_INCLUDE})
target_link_libraries(udp_port PUBLIC rollcall::packet ${MBEDCRYPTO})

add_executable(send udp/send.c)
target_link_libraries(send udp_port)

add_executable(update update/image_store.c update/pc.c)
target_link_libraries(update udp_port)
