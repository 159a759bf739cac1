package org.rollcall.tools.control;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.SocketChannel;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpContent;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpObject;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.LastHttpContent;
import io.netty.handler.codec.http.QueryStringDecoder;
import io.netty.handler.timeout.IdleStateEvent;
import java.io.ByteArrayOutputStream;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One client's requests, answered in their order. Nothing of a body is kept until the guard has passed its headers. */
@SuppressWarnings("FutureReturnValueIgnored") // A write that fails closes the channel, and nobody else need know.
final class Connection extends SimpleChannelInboundHandler<HttpObject> {
    static final int MAX_BODY_BYTES = 1 << 20;

    private static final int LINGER_SECONDS = 2;
    private static final String POLICY = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline';"
            + " img-src data: blob:; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    private final Guard guard;
    private final Routes routes;
    private final ByteArrayOutputStream body = new ByteArrayOutputStream();
    private CompletableFuture<?> answered = CompletableFuture.completedFuture(null);

    /** The request whose body is coming in. */
    private @Nullable HttpRequest request;

    private boolean refused;

    Connection(Guard guard, Routes routes) {
        this.guard = guard;
        this.routes = routes;
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, HttpObject part) {
        if (refused) {
            return;
        }
        if (part.decoderResult().isFailure()) {
            refuse(context, Reply.error(Reply.BAD_REQUEST, "this is not an HTTP request, or its headers are too long"));
        } else if (part instanceof HttpRequest headers) {
            onHeaders(context, headers);
        } else if (part instanceof HttpContent content && request != null) {
            onContent(context, request, content);
        }
    }

    @Override
    public void userEventTriggered(ChannelHandlerContext context, Object event) {
        if (event instanceof IdleStateEvent && answered.isDone()) {
            context.close();
        }
    }

    /** As when the client has gone. */
    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        context.close();
    }

    private void onHeaders(ChannelHandlerContext context, HttpRequest headers) {
        Map<String, List<String>> parameters;
        try {
            QueryStringDecoder target = new QueryStringDecoder(headers.uri());
            parameters = target.path().isEmpty() ? Map.of() : target.parameters();
        } catch (IllegalArgumentException e) {
            refuse(context, Reply.error(Reply.BAD_REQUEST, "the address has a % that two hex digits do not follow"));
            return;
        }
        Optional<Reply> refusal = guard.refusal(
                headers, parameters, ((InetSocketAddress) context.channel().localAddress()).getAddress());
        if (refusal.isPresent() || HttpUtil.getContentLength(headers, 0L) > MAX_BODY_BYTES) {
            refuse(context, refusal.orElseGet(Connection::tooLarge));
            return;
        }
        if (HttpUtil.is100ContinueExpected(headers)) {
            context.writeAndFlush(new DefaultFullHttpResponse(HttpVersion.HTTP_1_1, HttpResponseStatus.CONTINUE));
        }
        request = headers;
        body.reset();
    }

    private void onContent(ChannelHandlerContext context, HttpRequest headers, HttpContent content) {
        if (body.size() + content.content().readableBytes() > MAX_BODY_BYTES) {
            refuse(context, tooLarge());
            return;
        }
        body.writeBytes(ByteBufUtil.getBytes(content.content()));
        if (content instanceof LastHttpContent) {
            QueryStringDecoder target = new QueryStringDecoder(headers.uri());
            Request whole = new Request(target.parameters(), body.toString(UTF_8));
            answered = answered.thenComposeAsync(
                            unused -> routes.serve(headers.method().name(), target.path(), whole), context.executor())
                    .thenAccept(reply -> {
                        FullHttpResponse response = responseOf(reply);
                        routes.methodOf(target.path())
                                .ifPresent(method -> response.headers().set(HttpHeaderNames.ALLOW, method));
                        HttpUtil.setKeepAlive(response, HttpUtil.isKeepAlive(headers));
                        context.writeAndFlush(response)
                                .addListener(
                                        HttpUtil.isKeepAlive(headers)
                                                ? ChannelFutureListener.CLOSE_ON_FAILURE
                                                : ChannelFutureListener.CLOSE);
                    });
        }
    }

    /** The rest is read and dropped until the client closes. To close first would reset a client that is still sending. */
    private void refuse(ChannelHandlerContext context, Reply reply) {
        refused = true;
        FullHttpResponse response = responseOf(reply);
        HttpUtil.setKeepAlive(response, false);
        if (reply.status() == Reply.UNAUTHORIZED) {
            response.headers().set(HttpHeaderNames.WWW_AUTHENTICATE, "Bearer");
        }
        answered = answered.thenRun(() -> context.writeAndFlush(response).addListener(written -> {
            ((SocketChannel) context.channel()).shutdownOutput();
            context.executor().schedule(() -> context.close(), LINGER_SECONDS, TimeUnit.SECONDS);
        }));
    }

    private static Reply tooLarge() {
        return Reply.error(Reply.TOO_LARGE, "the body is larger than the limit of 1 MiB; send fewer events at a time");
    }

    private static FullHttpResponse responseOf(Reply reply) {
        FullHttpResponse response = new DefaultFullHttpResponse(
                HttpVersion.HTTP_1_1, HttpResponseStatus.valueOf(reply.status()), Unpooled.wrappedBuffer(reply.body()));
        response.headers()
                .set(HttpHeaderNames.CONTENT_TYPE, reply.contentType())
                .set(HttpHeaderNames.CONTENT_LENGTH, reply.body().length)
                .set(HttpHeaderNames.CACHE_CONTROL, "no-store")
                .set(HttpHeaderNames.CONTENT_SECURITY_POLICY, POLICY)
                .set("x-content-type-options", "nosniff")
                .set("referrer-policy", "no-referrer");
        return response;
    }
}
