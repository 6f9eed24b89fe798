#pragma once

#include <QObject>

#include <deque>
#include <functional>
#include <mutex>

namespace lw {

/// Brings calls from a `Worker` to the window's thread, in order. Those still in it end with it.
class Mailbox : public QObject {
    Q_OBJECT

public:
    Mailbox();

    void post(std::function<void()> call);

signals:
    void posted();

private:
    void deliver_one();

    std::mutex mutex_;
    std::deque<std::function<void()>> calls_;
};

} // namespace lw
