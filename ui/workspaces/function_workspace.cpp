#include "ui/workspaces/function_workspace.h"

#include "ui/workspaces/function_point_page.h"

namespace lw {

FunctionWorkspace::FunctionWorkspace(Document& document) {
    add_page(new FunctionPointPage(document), tr("Points"));
}

QString FunctionWorkspace::next_step() const {
    return tr("Type the pairs, or paste a table of input and output.");
}

} // namespace lw
