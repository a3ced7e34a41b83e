// Defines an object Type(arguments..., body), and opens the definition of that body as a plain function.
#pragma once

// Two steps, so that __COUNTER__ is expanded before it is pasted.
#define INFSUP_REGISTER(...) INFSUP_REGISTER_NUMBERED(__VA_ARGS__)
#define INFSUP_REGISTER_NUMBERED(n, Type, parameter, ...)                \
  static void infsup_body_##n(parameter);                                \
  static const Type infsup_registered_##n(__VA_ARGS__, infsup_body_##n); \
  static void infsup_body_##n(parameter)
