#pragma once

namespace cosserat {

/// From now on the first Ctrl-C or SIGTERM only asks the program to stop; a second one ends it.
void catch_interrupts();
bool interrupt_requested();

}  // namespace cosserat
