#include "model/problem.hpp"
