package org.rollcall.tools.control;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Decides who may use the port. The token keeps out other users of the host. The checks of Host and Origin keep out a
 * web page, even one that has pointed its own name at this address.
 */
final class Guard {
    private static final int TOKEN_BYTES = 16;
    private static final Pattern HOST = Pattern.compile("(?:\\[([^]]+)]|([^:\\[\\]]+))(?::\\d{1,5})?");
    private static final Pattern BEARER = Pattern.compile("(?i)Bearer +(\\S+)");

    private final String token;
    private final String hostName;

    /** {@code hostName} is what the user called the address to listen on. */
    Guard(String hostName) {
        this.hostName = hostName;
        byte[] secret = new byte[TOKEN_BYTES];
        new SecureRandom().nextBytes(secret);
        token = HexFormat.of().formatHex(secret);
    }

    String token() {
        return token;
    }

    /** Why a request is refused, if it is. {@code local} is the address that it came to. */
    Optional<Reply> refusal(HttpRequest request, Map<String, List<String>> parameters, InetAddress local) {
        List<String> hosts = request.headers().getAll(HttpHeaderNames.HOST);
        if (hosts.size() != 1 || !isOwn(hosts.get(0), local)) {
            return Optional.of(Reply.error(
                    Reply.FORBIDDEN,
                    "this port does not answer to that host name; use the address that Rollcall printed"));
        }
        if (!request.headers().getAll(HttpHeaderNames.ORIGIN).stream()
                .allMatch(("http://" + hosts.get(0))::equalsIgnoreCase)) {
            return Optional.of(Reply.error(Reply.FORBIDDEN, "a page from another origin may not use this port"));
        }
        if (!MessageDigest.isEqual(
                token.getBytes(UTF_8), tokenOf(request, parameters).getBytes(UTF_8))) {
            return Optional.of(
                    Reply.error(
                            Reply.UNAUTHORIZED,
                            "the token is missing or wrong; send `Authorization: Bearer TOKEN`, with the one that Rollcall printed"));
        }
        return Optional.empty();
    }

    /** A browser cannot give a page's own request a header. Whatever changes the run must have one. */
    private static String tokenOf(HttpRequest request, Map<String, List<String>> parameters) {
        String header = request.headers().get(HttpHeaderNames.AUTHORIZATION);
        if (header != null) {
            Matcher bearer = BEARER.matcher(header);
            return bearer.matches() ? bearer.group(1) : "";
        }
        return request.method().equals(HttpMethod.GET)
                ? parameters.getOrDefault("token", List.of("")).get(0)
                : "";
    }

    /** Any port will do, since a tunnel may have changed it. */
    private boolean isOwn(String header, InetAddress local) {
        Matcher host = HOST.matcher(header);
        if (!host.matches()) {
            return false;
        }
        String name = Objects.requireNonNullElse(host.group(1), host.group(2));
        return name.equalsIgnoreCase(hostName)
                || (name.equalsIgnoreCase("localhost") && local.isLoopbackAddress())
                || local.equals(NetUtil.createInetAddressFromIpAddressString(name));
    }
}
