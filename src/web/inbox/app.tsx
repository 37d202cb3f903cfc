import { type ReactNode, useEffect } from "react";
import { Redirect, Route, Switch } from "wouter";
import { live } from "./api";
import { MeContext, useSignIn } from "./api/me";
import { Frame, NotFound } from "./shell";
import { Loaded } from "./ui";

export function App(): ReactNode {
  return (
    <Loaded query={useSignIn()}>
      {(me) =>
        me && (
          <MeContext value={me}>
            <SignedIn key={me.id} />
          </MeContext>
        )
      }
    </Loaded>
  );
}

function SignedIn(): ReactNode {
  useEffect(() => live.start(), []);
  return (
    <Frame>
      <Switch>
        <Route path="/">
          <Redirect to="/inbox" replace />
        </Route>
        <Route component={NotFound} />
      </Switch>
    </Frame>
  );
}
