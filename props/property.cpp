#include "model/basics.hpp"
