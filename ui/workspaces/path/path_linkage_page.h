#pragma once

#include "ui/workspaces/form_page.h"

namespace lw {

/// The type of linkage, whether the path is closed, and the fixed pivots that are given.
class PathLinkagePage final : public FormPage {
    Q_OBJECT

public:
    explicit PathLinkagePage(Document& document);

    void add_handles(const View& view, std::vector<Handle>& handles) override;
    void remove_selected() override;

    Tool pivot_tool();

private:
    std::size_t selected_ = 0;
};

} // namespace lw
