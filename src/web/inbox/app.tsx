import { lazy, type ReactNode, Suspense, useState } from "react";
import { Redirect, Route, Switch, useRoute } from "wouter";
import { type Me, useSignIn } from "./api/me";
import { SignedIn } from "./signed-in";
import { Loaded, Loading } from "./ui";

const FirstAdmin = lazy(() => import("./setup/first-admin"));
const AcceptInvite = lazy(() => import("./auth/accept-invite"));
const ForgotPassword = lazy(() => import("./auth/forgot-password"));
const ResetPassword = lazy(() => import("./auth/reset-password"));
const Enroll = lazy(() => import("./auth/enroll"));
const SignIn = lazy(() => import("./auth/sign-in"));

export function App(): ReactNode {
  return (
    <Suspense fallback={<Loading />}>
      <Switch>
        <Route path="/setup" component={FirstAdmin} />
        <Route path="/invite" component={AcceptInvite} />
        <Route path="/forgot-password" component={ForgotPassword} />
        <Route path="/reset-password" component={ResetPassword} />
        <Route component={SignInOrApp} />
      </Switch>
    </Suspense>
  );
}

/** The form shows at whatever address was asked for, so signing in leads straight there. */
function SignInOrApp(): ReactNode {
  // A refused single sign-on leads to this address, which has no view behind it.
  const [isAtSignIn] = useRoute("/sign-in");
  return (
    <Loaded query={useSignIn()}>
      {(me) => {
        if (!me) return <SignIn />;
        if (isAtSignIn) return <Redirect to="/inbox" replace />;
        return <EnrollOrApp key={me.id} me={me} />;
      }}
    </Loaded>
  );
}

/** The second factor is on before its recovery codes have been saved, so the app waits for the dialog to close. */
function EnrollOrApp({ me }: { me: Me }): ReactNode {
  const [isOpen, setIsOpen] = useState(false);
  return me.mustEnroll || isOpen ? <Enroll isOpen={isOpen} setIsOpen={setIsOpen} /> : <SignedIn me={me} />;
}
