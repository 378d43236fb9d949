add_components()

add_executable(glcdctl main.cpp)
target_link_libraries(glcdctl PRIVATE glcd_commands)
install(TARGETS glcdctl DESTINATION bin)
