#include "app/arguments.h"
#include "core/math/overloaded.h"
#include "core/system/system.h"
#include "core/text/errors.h"

int main(int argc, char** argv) {
    constexpr int failure = 1;
    constexpr int bad_input = 2;
    lw::survive_failed_writes();
    try {
        return std::visit(
            lw::Overloaded{[](lw::HelpPrinted /*nothing*/) { return 0; },
                           [](const lw::WindowCommand& command) { return lw::run_window(command.file); },
                           [](const auto& command) {
                               lw::run(command);
                               return 0;
                           }},
            lw::parse_arguments(argc, argv));
    } catch (const lw::InputError& error) {
        lw::tell(error.what());
        return bad_input;
    } catch (const std::bad_alloc&) {
        lw::tell("there is not enough memory");
        return failure;
    } catch (const std::exception& error) {
        lw::tell(error.what());
        return failure;
    }
}
