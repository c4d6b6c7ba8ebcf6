# Each source file here is one command.
file(GLOB mains CONFIGURE_DEPENDS *.cpp)
