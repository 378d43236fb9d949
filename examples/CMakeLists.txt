add_executable(glcdd-example example.cpp)
