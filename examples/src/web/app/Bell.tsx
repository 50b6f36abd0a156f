import type { Store } from "@rowanjs/client"
import { useNotifications } from "@rowanjs/client/react"
import { useMutation } from "@tanstack/react-query"
import { type ReactElement, useRef } from "react"

const time = new Intl.DateTimeFormat(undefined, { hour: "numeric", minute: "2-digit", month: "short", day: "numeric" })

interface ItemProps {
  readonly item: Store.Notification
  readonly onRead: () => void
  readonly onFollow: () => void
}

const Item = ({ item, onFollow, onRead }: ItemProps): ReactElement => (
  <li className={`${item.type} ${item.read ? "read" : "unread"}`}>
    <h3>{item.title}</h3>
    <p>{item.message}</p>
    <div className="small">
      <time dateTime={item.timestamp}>{time.format(new Date(item.timestamp))}</time>
      {item.actionUrl && (
        <a href={item.actionUrl} onClick={onFollow}>
          {item.actionLabel}
        </a>
      )}
      {!item.read && (
        <button className="link" onClick={onRead}>
          Mark read
        </button>
      )}
    </div>
  </li>
)

export const Bell = (): ReactElement => {
  const { loaded, markAllRead, markRead, notifications, unreadCount } = useNotifications()
  const marking = useMutation({ mutationFn: (id: string | null) => (id === null ? markAllRead() : markRead(id)) })
  const inbox = useRef<HTMLElement>(null)
  const follow = ({ id, read }: Store.Notification): void => {
    if (!read) marking.mutate(id)
    inbox.current?.hidePopover()
  }
  return (
    <>
      <button className="bell" popoverTarget="inbox" aria-label={`Inbox, ${unreadCount} unread`}>
        <svg viewBox="0 0 24 24" aria-hidden>
          <path d="M6 10a6 6 0 0 1 12 0c0 5 2 6 2 7H4c0-1 2-2 2-7ZM10 20.5h4" />
        </svg>
        {unreadCount > 0 && (
          <span className="badge" key={unreadCount}>
            {unreadCount > 99 ? "99+" : unreadCount}
          </span>
        )}
      </button>
      <section id="inbox" popover="auto" ref={inbox} aria-label="Inbox">
        <div className="top">
          <h2>Inbox</h2>
          <button className="link" disabled={unreadCount === 0} onClick={() => marking.mutate(null)}>
            Mark all read
          </button>
        </div>
        {marking.isError && <p role="alert">That was not marked as read. Try again.</p>}
        {notifications.length === 0 && <p className="empty">{loaded ? "Nothing here yet." : "Loading…"}</p>}
        <ul>
          {notifications.map((item) => (
            <Item key={item.id} item={item} onRead={() => marking.mutate(item.id)} onFollow={() => follow(item)} />
          ))}
        </ul>
      </section>
    </>
  )
}
